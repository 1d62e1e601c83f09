about: A download from ADF&G's Arctic-Yukon-Kuskokwim ASL database, with words for its codes.
kinds: [asl]
detect: [ASL Project Type, Fresh Water Age, Salt Water Age]
columns:
  source: ASL Project Type
codes:
  sex: {examined but did not identify: ""}
  source:
    Escapement: escapement
    General Escapement: escapement
    Test Fishing: inriver
    Commercial Catch: harvest
    Subsistence Catch: harvest
    Sport Catch (freshwater): harvest
    Sport Catch (marine): harvest
