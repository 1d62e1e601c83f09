expectations:
  - type: expect_column_values_to_be_between
    kwargs: {column: counted_minutes, min_value: 0}
    meta:
      rule: counted_minutes_is_not_negative
      outcome: refuse
      cause: is negative
      fix: Correct the cell.
  - type: expect_column_values_to_be_between
    kwargs: {column: period_minutes, min_value: 0, strict_min: true}
    meta:
      rule: period_has_a_length
      outcome: refuse
      cause: gives the period no length
      fix: Give the minutes that each count stands for, such as 60.
  - type: expect_column_values_to_be_between
    kwargs: {column: minutes_past_period, max_value: 0}
    meta:
      rule: subsample_fits_its_period
      outcome: refuse
      cause: is more minutes than the period that the count stands for
      fix: Give period_minutes, such as --set period_minutes=1440 for a day.
  - type: expect_column_values_to_not_be_in_set
    kwargs: {column: minutes_with_fish, value_set: [0]}
    meta:
      rule: fish_take_time_to_count
      outcome: refuse
      cause: says that fish were counted in no time
      fix: Correct the minutes, or leave them blank for a full count.
