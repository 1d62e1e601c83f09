about: ADF&G's Southeast Alaska ASL export, where sex 01 is male and length type 02 is mid-eye to fork.
kinds: [asl]
detect: [Scale Card No, Specimen Number, Age European]
columns:
  site: [Stream, Stat Area, District]
  sex: [Sex, Sex Code]
  length: [Length mm, Average Length mm]
  gear: Gear
  source: Gear
codes:
  sex: {01: M, 02: F, 00: "", 99: ""}
  length_type: {02: mef}
  source:
    Purse seine: harvest
    Drift gillnet: harvest
    Set gillnet: harvest
    Troll: harvest
    Hand troll: harvest
    Power troll: harvest
    Sport: harvest
    other: escapement
