include: [stock_year, when_where, age, cv, appended]
expectations:
  - type: expect_column_values_to_not_be_null
    kwargs: {column: quantity}
    meta:
      rule: quantity_is_given
      outcome: refuse
      cause: leaves the row with no quantity
      fix: Fill it in, or give it for the whole file with --set quantity=VALUE.
  - type: expect_column_values_to_be_between
    kwargs: {column: estimate, min_value: 0}
    meta:
      rule: estimate_is_not_negative
      outcome: refuse
      cause: is negative
      fix: Correct the cell.
  - type: expect_column_values_to_be_between
    kwargs: {column: se, min_value: 0}
    meta:
      rule: se_is_not_negative
      outcome: refuse
      cause: is negative
      fix: Correct the cell.
  - type: expect_column_values_to_be_between
    kwargs: {column: rows_for_estimate, max_value: 1}
    meta:
      rule: estimate_is_given_once
      outcome: refuse
      cause: is one of several figures for the same thing
      fix: Remove the repeat, or give each its own method or stock. Sites do not add up.
  - type: expect_column_values_to_not_be_in_set
    kwargs: {column: estimate_against_parts, value_set: [less]}
    meta:
      rule: age_covers_its_sexes
      where: {has_age: [true]}
      outcome: refuse
      cause: has an age and no sex, so it is that age's total, but it is less than the sum of the sexes
      fix: Add the sexed fish to it, or remove it.
  - type: expect_column_values_to_not_be_in_set
    kwargs: {column: estimate_against_parts, value_set: [less, unequal]}
    meta:
      rule: estimate_is_the_sum_of_its_parts
      outcome: warn
      cause: is a total that disagrees with the sum of its ages or sexes
      fix: Both are kept. Check the figures.
  - type: expect_column_values_to_be_in_set
    kwargs: {column: is_a_last_empty_brood, value_set: [false]}
    meta:
      rule: last_broods_have_recruits
      outcome: warn
      cause: is the recruits of one of the last broods, and may stand for fish that have not returned
      fix: It is kept, as a brood that failed. Leave the cell blank if it is not known.
  - type: expect_column_values_to_be_between
    kwargs: {column: estimate_against_history, min_value: 0.02, max_value: 20}
    meta:
      rule: estimate_matches_history
      outcome: warn
      cause: begins a year whose largest figure is over 20 times, or under a fiftieth of, any in the stock's history
      fix: Check the unit and the stock.
