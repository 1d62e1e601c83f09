include: [stock_year, when_where, transmitter, position]
expectations:
  - type: expect_column_values_to_be_in_set
    kwargs: {column: has_no_place, value_set: [false]}
    meta:
      rule: detection_has_place
      outcome: warn
      cause: leaves the detection with no site, position or river_km
      fix: Name the tower with --set site=NAME.
