about: ADF&G's fish tickets from OceanAK, with a fishery for each gear.
kinds: [harvest]
detect: [DOL Year, Number Of Animals (sum)]
columns:
  fishery: [Gear Code and Name, Gear Name, Gear Code]
  site: [Stat Area, District]
