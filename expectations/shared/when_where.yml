expectations:
  - type: expect_column_values_to_be_between
    kwargs: {column: months_into_year, min_value: 1, max_value: 18}
    meta:
      rule: date_is_in_its_year
      outcome: refuse
      cause: is not in the row's year, nor in the first half of the next
      fix: Correct the date or the year.
  - type: expect_column_values_to_be_between
    kwargs: {column: stat_week, min_value: 1, max_value: 54}
    meta:
      rule: stat_week_is_possible
      outcome: refuse
      cause: is not a statistical week from 1 to 54
      fix: Correct the cell.
