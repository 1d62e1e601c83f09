include: [stock_year, when_where, age]
expectations:
  - type: expect_column_values_to_be_between
    kwargs: {column: harvest, min_value: 0}
    meta:
      rule: harvest_is_not_negative
      outcome: refuse
      cause: is negative
      fix: Correct the cell.
  - type: expect_column_values_to_be_between
    kwargs: {column: se, min_value: 0}
    meta:
      rule: se_is_not_negative
      outcome: refuse
      cause: is negative
      fix: Correct the cell.
  - type: expect_column_values_to_not_be_null
    kwargs: {column: harvest}
    meta:
      rule: harvest_is_given
      outcome: warn
      cause: leaves this harvest unknown
      fix: Write 0 if no fish were taken.
