expectations:
  - type: expect_column_values_to_be_between
    kwargs: {column: total_age, min_value: 1, max_value: 10}
    meta:
      rule: age_is_possible
      outcome: refuse
      cause: is not a total age from 1 to 10
      fix: Correct it, or name the notation with --set age_notation=gilbert_rich.
