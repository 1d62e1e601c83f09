chilkat-sockeye:
  name: Chilkat River mainstem sockeye salmon
  mark_recapture: {objective: {cv: 0.15}}
  expansion: {enabled: false}  # The fish wheels also catch Chilkat Lake fish.
chilkat-chum:
  name: Chilkat River fall chum salmon
  expansion:
    form: index_per_escapement
    # The report expands none of these years.
    exclude_years: [1977, 1978, 1982, 1983, 1991, 1994, 1995, 1996, 1997, 1998, 1999, 2000, 2001]
chilkat-chinook:
  name: Chilkat River Chinook salmon
chilkat-coho:
  name: Chilkat River coho salmon
chilkat-pink:
  name: Chilkat River pink salmon
