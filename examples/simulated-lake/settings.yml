simulated-lake-sockeye:
  name: Sockeye salmon of a simulated lake
simulated-lake-coho:
  name: Coho salmon of a simulated lake
