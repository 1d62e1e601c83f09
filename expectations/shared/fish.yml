expectations:
  - type: expect_column_values_to_be_null
    kwargs: {column: age_unreadable}
    meta:
      rule: age_is_readable
      outcome: set_aside
      cause: is not an age, so it is set aside
      fix: Write ages as 1.3 or 5.
  - type: expect_column_values_to_be_between
    kwargs: {column: total_age, min_value: 1, max_value: 10}
    meta:
      rule: age_is_possible
      outcome: set_aside
      cause: is not a total age from 1 to 10, so it is set aside
      fix: Correct it, or name the notation with --set age_notation=gilbert_rich.
  - type: expect_column_values_to_be_null
    kwargs: {column: sex_unreadable}
    meta:
      rule: sex_is_readable
      outcome: set_aside
      cause: is not F or M, so it is set aside
      fix: Correct the cell.
  - type: expect_column_values_to_be_null
    kwargs: {column: length_unreadable}
    meta:
      rule: length_is_readable
      outcome: set_aside
      cause: is not a number, so it is set aside
      fix: Correct the cell.
  - type: expect_column_values_to_be_between
    kwargs: {column: length_mm, min_value: 150, max_value: 1600}
    meta:
      rule: length_is_possible
      outcome: set_aside
      cause: is not a length from 150 to 1,600 mm, so it is set aside
      fix: Correct it, or name the unit with --set length_unit=cm.
  - type: expect_column_values_to_be_between
    kwargs: {column: n_fish, min_value: 0}
    meta:
      rule: n_fish_is_not_negative
      outcome: refuse
      cause: is negative
      fix: Correct the cell.
