chilkat-sockeye:
  name: Chilkat River mainstem sockeye salmon
chilkat-chum:
  name: Chilkat River fall chum salmon
chilkat-chinook:
  name: Chilkat River Chinook salmon
chilkat-coho:
  name: Chilkat River coho salmon
chilkat-pink:
  name: Chilkat River pink salmon
