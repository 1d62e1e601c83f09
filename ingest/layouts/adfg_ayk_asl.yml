about: ADF&G's Arctic-Yukon-Kuskokwim ASL database, where sex 1 is male.
kinds: [asl]
detect: [sampleYear, sexID, ageFresh, ageSalt]
columns:
  sex: sexID
  species: [species, speciesID]
  source: ASLProjectType
  age: totalAge  # It holds the European age.
codes:
  sex: {1: M, 2: F, 0: "", 3: "", -1: ""}
  source:
    Escapement: escapement
    Test Fishing: inriver
    Commercial Catch: harvest
    Subsistence Catch: harvest
    Sport Catch (freshwater): harvest
    Sport Catch (marine): harvest
