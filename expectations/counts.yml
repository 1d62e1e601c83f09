include: [stock_year, when_where, season, subsamples, appended]
expectations:
  - type: expect_column_values_to_not_be_null
    kwargs: {column: method}
    meta:
      rule: method_is_given
      outcome: refuse
      cause: leaves the row with no method
      fix: Fill it in, or give it for the whole file with --set method=VALUE.
  - type: expect_column_values_to_be_null
    kwargs: {column: count_unreadable}
    meta:
      rule: count_is_readable
      outcome: set_aside
      cause: is not a number
      fix: Correct the cell. Until then it is a count that was not made.
  - type: expect_column_values_to_not_be_in_set
    kwargs: {column: count, value_set: [-99, -999, -9999]}
    meta:
      rule: count_is_not_a_marker
      outcome: set_aside
      at_any_share: true
      cause: is a marker for a count that was not made
      fix: Leave the cell blank.
  - type: expect_column_values_to_be_between
    kwargs: {column: count, max_value: 100000000}
    meta:
      rule: count_is_possible
      outcome: set_aside
      cause: is more than 100 million fish
      fix: Correct the cell.
  - type: expect_column_values_to_be_between
    kwargs: {column: count, min_value: 0}
    meta:
      rule: count_is_not_negative
      outcome: warn
      cause: is negative
      fix: It is kept, as net movement downstream.
  - type: expect_column_values_to_be_between
    kwargs: {column: effort_hours, min_value: 0}
    meta:
      rule: effort_hours_is_not_negative
      outcome: refuse
      cause: is negative
      fix: Correct the cell.
  - type: expect_column_values_to_be_between
    kwargs: {column: rows_for_period, max_value: 1}
    meta:
      rule: census_is_given_once
      where: {method: [weir, sonar, tower]}
      outcome: refuse
      cause: is one of several counts for the same site and time
      fix: Remove the repeat, or give each row its own site, date or time. Of raw and interpolated sheets, load one.
  - type: expect_column_values_to_not_be_in_set
    kwargs: {column: season_against_days, value_set: [less]}
    meta:
      rule: season_is_not_a_lost_day
      where: {method: [weir, sonar, tower, fish_wheel, test_net]}
      outcome: refuse
      cause: has no date, so it would stand for the season, but it is under half the sum of that season's days
      fix: Give it its date, or remove it.
  - type: expect_column_values_to_not_be_in_set
    kwargs: {column: season_against_days, value_set: [unequal]}
    meta:
      rule: season_is_the_sum_of_its_days
      where: {method: [weir, sonar, tower, fish_wheel, test_net]}
      outcome: warn
      cause: is a season total that disagrees with the sum of its days
      fix: The total is used. Remove it to use the days.
  - type: expect_column_values_to_be_in_set
    kwargs: {column: lacks_its_site, value_set: [false]}
    meta:
      rule: site_is_given_throughout
      outcome: warn
      cause: begins rows with no site, though others of the stock and method have one
      fix: They count as a site of their own. If a blank repeats the cell above, name the column under `fill_down` in a layout.
  - type: expect_column_values_to_be_between
    kwargs: {column: rises_without_a_fall, max_value: 13}
    meta:
      rule: counts_are_not_cumulative
      where: {method: [weir, sonar, tower]}
      outcome: warn
      cause: begins daily counts that rise 14 times or more and never fall, as running totals do
      fix: They are added as daily counts. If they are cumulative, load the daily ones instead.
  - type: expect_column_values_to_be_between
    kwargs: {column: count_against_history, min_value: 0.02, max_value: 20}
    meta:
      rule: count_matches_history
      outcome: warn
      cause: begins a year whose largest figure is over 20 times, or under a fiftieth of, any in the stock's history
      fix: Check the unit and the stock.
