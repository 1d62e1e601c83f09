about: DFO's NuSEDS, with an annual estimate for each population.
kinds: [estimates, counts]
detect: [ANALYSIS_YR, POPULATION, NATURAL_ADULT_SPAWNERS]
columns:
  site: POPULATION
  # The figure stands in different columns in different eras.
  estimate: &figure [MAX_ESTIMATE, NATURAL_ADULT_SPAWNERS, NATURAL_SPAWNERS_TOTAL, UNSPECIFIED_RETURN, TOTAL_RETURN_TO_RIVER]
  count: *figure
constants:
  quantity: escapement
sites_add: true
