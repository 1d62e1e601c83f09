include: [stock_year, when_where, age, cv, appended]
expectations:
  - type: expect_column_values_to_be_null
    kwargs: {column: harvest_unreadable}
    meta:
      rule: harvest_is_readable
      outcome: set_aside
      cause: is not a number
      fix: Correct the cell. Until then the fishery's harvest that year is unknown.
  - type: expect_column_values_to_be_between
    kwargs: {column: harvest, min_value: 0}
    meta:
      rule: harvest_is_not_negative
      outcome: set_aside
      cause: is negative
      fix: Correct the cell. Until then the fishery's harvest that year is unknown.
  - type: expect_column_values_to_be_between
    kwargs: {column: se, min_value: 0}
    meta:
      rule: se_is_not_negative
      outcome: refuse
      cause: is negative
      fix: Correct the cell.
  - type: expect_column_values_to_not_be_null
    kwargs: {column: harvest}
    meta:
      rule: harvest_is_given
      where: {is_before_its_fishery: [false]}
      outcome: warn
      cause: leaves this harvest unknown
      fix: Write 0 if no fish were taken, or say so of every blank with --set harvest_codes=blank=0.
  # Rows add up, so one that leaves blank what others fill in is judged against their sum.
  - type: expect_column_values_to_not_be_in_set
    kwargs: {column: harvest_against_parts, value_set: [equal]}
    meta:
      rule: harvest_is_not_a_total
      outcome: left_out
      cause: is the total of other rows, which give the same fish by fishery, site, size, age or week
      fix: The parts are used.
  - type: expect_column_values_to_not_be_in_set
    kwargs: {column: harvest_against_parts, value_set: [unequal]}
    meta:
      rule: harvest_total_agrees
      outcome: refuse
      cause: looks like the total of other rows, which give these fish by fishery, site, size, age or week, but it is not their sum
      fix: Write "total" in its blank cell if it is their total, or "unknown" if it is more fish.
  - type: expect_column_values_to_not_be_in_set
    kwargs: {column: harvest_against_parts, value_set: [less]}
    meta:
      rule: harvest_is_divided_alike
      outcome: warn
      cause: stands beside rows that are divided by fishery, site, size, age or week
      fix: It is added to them. Remove it if it is their total.
  - type: expect_column_values_to_be_between
    kwargs: {column: harvest_rows_alike, max_value: 1}
    meta:
      rule: harvest_is_given_once
      outcome: warn
      cause: repeats an earlier row, or is a second figure for its season
      fix: Both are added. Remove one if they are the same fish, or of another stock.
  - type: expect_column_values_to_be_between
    kwargs: {column: harvest_against_history, min_value: 0.02, max_value: 20}
    meta:
      rule: harvest_matches_history
      outcome: warn
      cause: begins a year whose largest figure is over 20 times, or under a fiftieth of, any in the stock's history
      fix: Check the unit and the stock.
