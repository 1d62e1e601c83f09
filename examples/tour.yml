# What `escapement demo` shows when it is done.
stock: simulated-history-chinook
about: This stock is simulated, with sonar counts, harvest and ages for every year.
commands:
  - brood unuk-chinook
  - explain unuk-chinook 2006
  - sql "select year, escapement, se, method from escapement where stock = 'chilkat-sockeye' order by year"
