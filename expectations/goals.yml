include: [stock_year]
expectations:
  - type: expect_column_values_to_not_be_null
    kwargs: {column: lower}
    meta:
      rule: lower_is_given
      outcome: refuse
      cause: leaves the goal with no lower bound
      fix: Fill it in. A point goal or a threshold is a lower bound with no upper one.
  - type: expect_column_values_to_be_between
    kwargs: {column: lower, min_value: 0}
    meta:
      rule: lower_is_not_negative
      outcome: refuse
      cause: is negative
      fix: Correct the cell.
  - type: expect_column_values_to_be_between
    kwargs: {column: upper_less_lower, min_value: 0}
    meta:
      rule: upper_is_not_below_lower
      outcome: refuse
      cause: is below the lower bound
      fix: Correct the cell, or leave it blank for a goal with no upper bound.
  - type: expect_column_values_to_be_between
    kwargs: {column: last_year_less_year, min_value: 0}
    meta:
      rule: goal_ends_after_it_starts
      outcome: refuse
      cause: is before the goal's first year
      fix: Correct the cell.
  - type: expect_column_values_to_be_between
    kwargs: {column: rows_for_goal, max_value: 1}
    meta:
      rule: goal_is_given_once
      outcome: refuse
      cause: is one of several goals for the same year and units
      fix: Keep the one that was adopted, or give each its own method, size_class or line.
