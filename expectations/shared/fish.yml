include: [season, lengths, appended]
expectations:
  - type: expect_column_values_to_be_null
    kwargs: {column: date_unreadable}
    meta:
      rule: date_is_readable
      outcome: set_aside
      cause: is not a date
      fix: Correct it, or name the order with --set date_order=mdy or dmy.
  - type: expect_column_values_to_be_between
    kwargs: {column: months_into_year, min_value: 1, max_value: 18}
    meta:
      rule: date_is_in_its_year
      outcome: set_aside
      cause: is not in the row's year, nor in the first half of the next
      fix: Correct the date or the year.
  - type: expect_column_values_to_be_null
    kwargs: {column: stat_week_unreadable}
    meta:
      rule: stat_week_is_readable
      outcome: set_aside
      cause: is not a whole number
      fix: Correct the cell.
  - type: expect_column_values_to_be_between
    kwargs: {column: stat_week, min_value: 1, max_value: 54}
    meta:
      rule: stat_week_is_possible
      outcome: set_aside
      cause: is not a statistical week from 1 to 54
      fix: Correct the cell.
  - type: expect_column_values_to_be_null
    kwargs: {column: time_unreadable}
    meta:
      rule: time_is_readable
      outcome: set_aside
      at_any_share: true
      cause: is not a time of day
      fix: Write times as 14:30.
  - type: expect_column_values_to_be_null
    kwargs: {column: adipose_clip_unreadable}
    meta:
      rule: adipose_clip_is_readable
      outcome: set_aside
      cause: is not yes or no
      fix: Correct it, or say what it means with --set adipose_clip_codes=TEXT=yes.
  - type: expect_column_values_to_be_null
    kwargs: {column: age_unreadable}
    meta:
      rule: age_is_readable
      outcome: set_aside
      cause: is not an age
      fix: Write ages as 1.3 or 5, or say that a code means no age with --set age_codes=CODE=.
  - type: expect_column_values_to_be_null
    kwargs: {column: freshwater_age_unreadable}
    meta:
      rule: freshwater_age_is_readable
      outcome: set_aside
      cause: is not a whole number
      fix: Correct the cell.
  - type: expect_column_values_to_be_null
    kwargs: {column: saltwater_age_unreadable}
    meta:
      rule: saltwater_age_is_readable
      outcome: set_aside
      cause: is not a whole number
      fix: Correct the cell.
  - type: expect_column_values_to_be_between
    kwargs: {column: total_age, min_value: 1, max_value: 10}
    meta:
      rule: age_is_possible
      outcome: set_aside
      cause: is not a total age from 1 to 10
      fix: Correct it, or name the notation with --set age_notation=european or gilbert_rich.
  - type: expect_column_values_to_be_between
    kwargs: {column: winters_in_fresh_water, min_value: 0, max_value: 4}
    meta:
      rule: freshwater_age_is_possible
      outcome: set_aside
      cause: is not an age with 0 to 4 winters in fresh water
      fix: Correct it, or name the notation with --set age_notation=european or gilbert_rich.
  - type: expect_column_values_to_be_between
    kwargs: {column: winters_at_sea, min_value: 0, max_value: 7}
    meta:
      rule: saltwater_age_is_possible
      outcome: set_aside
      cause: is not an age with 0 to 7 winters at sea
      fix: Correct it, or name the notation with --set age_notation=european or gilbert_rich.
  - type: expect_column_values_to_be_between
    kwargs: {column: winters_in_fresh_water, max_value: 0}
    meta:
      rule: age_suits_chum_and_pink
      where: {known_species: [chum, pink]}
      outcome: warn
      cause: has a winter in fresh water, which chum and pink salmon do not spend
      fix: Correct it, or name the notation with --set age_notation=european or gilbert_rich.
  - type: expect_column_values_to_be_between
    kwargs: {column: winters_in_fresh_water, max_value: 2}
    meta:
      rule: age_suits_chinook
      where: {known_species: [chinook]}
      outcome: warn
      cause: has more than two winters in fresh water, which is rare in Chinook salmon
      fix: Correct it, or name the notation with --set age_notation=european or gilbert_rich.
  - type: expect_column_values_to_be_between
    kwargs: {column: winters_at_sea, max_value: 1}
    meta:
      rule: age_suits_coho_and_pink
      where: {known_species: [coho, pink]}
      outcome: warn
      cause: has more than one winter at sea, which is rare in coho and pink salmon
      fix: Check the age and the species.
  - type: expect_column_values_to_be_null
    kwargs: {column: sex_unreadable}
    meta:
      rule: sex_is_readable
      outcome: set_aside
      cause: is not F or M
      fix: Correct it, or say what the codes mean, as in --set sex_codes=1=M,2=F.
  - type: expect_column_values_to_be_in_set
    kwargs: {column: sexes_look_swapped, value_set: [false]}
    meta:
      rule: sexes_match_history
      outcome: warn
      cause: "begins a year whose sex coding may be swapped: against the stock's history, the commoner, longer or older sex has changed"
      fix: Check what the codes mean. To correct it, load again with --set sex_codes=1=M,2=F and --replace.
  - type: expect_column_values_to_be_in_set
    kwargs: {column: comment_is_other_species, value_set: [false]}
    meta:
      rule: comment_names_no_other_species
      outcome: warn
      cause: names another species
      fix: Remove the row if it is not of this stock.
  - type: expect_column_values_to_be_between
    kwargs: {column: n_fish, min_value: 0}
    meta:
      rule: n_fish_is_not_negative
      outcome: refuse
      cause: is negative
      fix: Correct the cell.
  - type: expect_column_values_to_be_between
    kwargs: {column: share_on_another_sheet, max_value: 0.9}
    meta:
      rule: fish_are_on_one_sheet
      outcome: refuse
      cause: repeats the fish of another sheet, so they would count twice
      fix: Name only the combined sheet, or only the separate ones, with --sheet.
