# What happened in the simulated season. The run is the fish that passed the border.
run: 99470
harvest: 15698
escapement: 83772
dropout: 0.1412
run_by_week:
  25: 417
  26: 1670
  27: 3867
  28: 7403
  29: 11077
  30: 14961
  31: 16894
  32: 15778
  33: 12516
  34: 8230
  35: 4264
  36: 1864
  37: 459
  38: 62
  39: 8
run_by_week_at_wheels:
  25: 1100
  26: 2847
  27: 5830
  28: 9900
  29: 13639
  30: 16611
  31: 16959
  32: 14233
  33: 9759
  34: 5555
  35: 2270
  36: 767
wheel_catch_shares:
  Alder River: 0.1497
  Heron Lake: 0.228
  Mainstem: 0.3857
  Otter Lake: 0.2365
harvest_shares:
  Alder River: 0.1559
  Heron Lake: 0.228
  Mainstem: 0.3917
  Otter Lake: 0.2244
spawner_shares:
  Alder River: 0.148
  Heron Lake: 0.218
  Mainstem: 0.402
  Otter Lake: 0.232
spawner_mean_dates:
  Alder River: 2022-07-16
  Heron Lake: 2022-07-10
  Mainstem: 2022-07-27
  Otter Lake: 2022-08-02
