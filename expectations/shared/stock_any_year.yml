expectations:
  - type: expect_column_values_to_not_be_null
    kwargs: {column: stock}
    meta:
      rule: stock_is_given
      outcome: refuse
      cause: leaves the row with no stock
      fix: Fill it in, or give it for the whole file with --set stock=VALUE.
  - type: expect_column_values_to_be_between
    kwargs: {column: year, min_value: 1850, max_value: 2200}
    meta:
      rule: year_is_possible
      outcome: refuse
      cause: is not a possible year
      fix: Write the year with four digits.
