about: DFO's age readings from NuSEDS, dated by the start of their sample.
kinds: [asl]
detect: [GR Age, EU Age, Container Address]
columns:
  year: Fiscal Year
  date: Sample Start Date
  age: EU Age
  source: Sample Source
  fish_number: Activity Id
codes:
  source:
    Escapement: escapement
    Hatchery: escapement
    Native Food Fishery: harvest
    Commercial Fishery: harvest
    Sport Fishery: harvest
    Test Fishery: inriver
