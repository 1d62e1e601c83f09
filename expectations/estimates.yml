include: [stock_year, when_where, age]
expectations:
  - type: expect_column_values_to_not_be_null
    kwargs: {column: quantity}
    meta:
      rule: quantity_is_given
      outcome: refuse
      cause: leaves the row with no quantity
      fix: Fill it in, or give it for the whole file with --set quantity=VALUE.
  - type: expect_column_values_to_be_between
    kwargs: {column: estimate, min_value: 0}
    meta:
      rule: estimate_is_not_negative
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
  - type: expect_column_values_to_be_between
    kwargs: {column: rows_for_estimate, max_value: 1}
    meta:
      rule: estimate_is_given_once
      outcome: refuse
      cause: is one of several figures for the same thing
      fix: Remove the repeat, or give each its own method.
