include: [stock_year, when_where]
expectations:
  - type: expect_column_values_to_be_between
    kwargs: {column: n_fish, min_value: 0}
    meta:
      rule: n_fish_is_not_negative
      outcome: refuse
      cause: is negative
      fix: Correct the cell.
  - type: expect_column_values_to_be_between
    kwargs: {column: sampling_fraction, min_value: 0, max_value: 1, strict_min: true}
    meta:
      rule: sampling_fraction_is_a_share
      outcome: refuse
      cause: is not above 0 and at most 1
      fix: Give the fish examined over the fish there, such as 0.1 for 200 of 2,000.
