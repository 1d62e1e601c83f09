stikine-chinook:
  name: Stikine River Chinook salmon
  size_classes: {small: 0, large: 660}
  mark_recapture:
    objective: {cv: 0.15, relative_precision: 0.25}
    max_relative_precision: 0.5
    harvest_above:
      - Canada Aboriginal
      - Canada lower river and Tuya test
      - Canada lower river commercial
      - Canada sport
      - Canada upper river commercial
