simulated-sockeye:
  name: Simulated sockeye salmon (an invented river)
  mark_recapture: {stratified: bayesian, harvest_above: [inriver]}
  lengths: {caf: {intercept: 1.9, slope: 1.15}}
  in_season: {enabled: true, dropout: {dropped: 8, tagged: 50}}
  telemetry: {border_km: 25}
  genetics:
    marked_groups: {Heron Lake: Heron Lake, Otter Lake: Otter Lake}
