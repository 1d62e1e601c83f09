# What `escapement demo` shows when it is done.
stock: unuk-chinook
queries:
  - select year, escapement, se, method, size_classes from escapement where stock = 'unuk-chinook' order by year
  - select age, proportion, n_fish from age_composition where stock = 'unuk-chinook' and year = 2006 order by age
  - select year, method, escapement, is_selected from escapement_candidates where stock = 'chilkat-sockeye' order by all
