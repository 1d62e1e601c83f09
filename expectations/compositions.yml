include: [stock_year, when_where, age, appended]
expectations:
  - type: expect_column_values_to_not_be_null
    kwargs: {column: age}
    meta:
      rule: age_is_given
      outcome: refuse
      cause: leaves the row with no age
      fix: Fill it in, or give it for the whole file with --set age=VALUE.
  - type: expect_column_values_to_not_be_null
    kwargs: {column: proportion}
    meta:
      rule: proportion_is_given
      outcome: refuse
      cause: leaves the row with no proportion
      fix: Fill it in, or remove the row.
  - type: expect_column_values_to_be_between
    kwargs: {column: proportion, min_value: 0, max_value: 1}
    meta:
      rule: proportion_is_possible
      outcome: refuse
      cause: is not from 0 to 1
      fix: If they are percents, say --set multiplier=0.01.
  - type: expect_column_values_to_be_between
    kwargs: {column: proportion_sum, min_value: 0.97, max_value: 1.03}
    meta:
      rule: proportions_sum_to_one
      outcome: refuse
      cause: is among proportions that do not sum to 1 for their stock, year, source, gear, site, fishery and size class
      fix: Look for a missing or repeated age. Load proportions within each week or sex as asl, with n_fish = proportion x sample size.
  - type: expect_column_values_to_be_between
    kwargs: {column: sample_size, min_value: 1}
    meta:
      rule: sample_size_is_possible
      outcome: refuse
      cause: is less than one fish
      fix: Correct the cell.
  - type: expect_column_values_to_be_in_set
    kwargs: {column: sample_is_by_age, value_set: [false]}
    meta:
      rule: sample_size_is_of_all_ages
      outcome: warn
      cause: is among sample sizes that follow the proportions, so they look like the fish of each age
      fix: The largest is taken as the whole sample. Give the fish aged over all ages in every row.
