include: [stock_year, when_where]
expectations:
  - type: expect_column_values_to_not_be_null
    kwargs: {column: method}
    meta:
      rule: method_is_given
      outcome: refuse
      cause: leaves the row with no method
      fix: Fill it in, or give it for the whole file with --set method=VALUE.
  - type: expect_column_values_to_be_between
    kwargs: {column: count, min_value: 0}
    meta:
      rule: count_is_not_negative
      outcome: warn
      cause: is negative
      fix: It is kept, as net movement downstream.
  - type: expect_column_values_to_be_between
    kwargs: {column: effort_hours, min_value: 0}
    meta:
      rule: effort_hours_is_not_negative
      outcome: refuse
      cause: is negative
      fix: Correct the cell.
  - type: expect_column_values_to_be_between
    kwargs: {column: census_rows_for_period, max_value: 1}
    meta:
      rule: census_is_given_once
      outcome: refuse
      cause: is one of several counts for the same site and time
      fix: Remove the repeat, or give each row its own site, date or time.
