include: [stock_year, when_where]
expectations:
  - type: expect_column_values_to_not_be_null
    kwargs: {column: date}
    meta:
      rule: date_is_given
      outcome: refuse
      cause: leaves the catch with no date
      fix: Fill it in.
  - type: expect_column_values_to_not_be_null
    kwargs: {column: counted_as}
    meta:
      rule: counted_as_is_given
      outcome: refuse
      cause: does not say which sonar count the catch apportions
      fix: Fill it in, or give it for the whole file with --set counted_as=STOCK.
  - type: expect_column_values_to_be_between
    kwargs: {column: catch, min_value: 0}
    meta:
      rule: catch_is_not_negative
      outcome: refuse
      cause: is negative
      fix: Correct the cell.
