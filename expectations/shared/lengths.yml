expectations:
  - type: expect_column_values_to_be_null
    kwargs: {column: length_unreadable}
    meta:
      rule: length_is_readable
      outcome: set_aside
      cause: is not a number
      fix: Correct the cell.
  - type: expect_column_values_to_be_between
    kwargs: {column: length, min_value: 0, strict_min: true}
    meta:
      rule: length_was_taken
      outcome: set_aside
      at_any_share: true
      cause: "is no length: it stands for a fish that was not measured"
      fix: Leave the cell blank.
  - type: expect_column_values_to_be_between
    kwargs: {column: measured_length, min_value: 150, max_value: 1600}
    meta:
      rule: length_is_possible
      outcome: set_aside
      cause: is not a length from 150 to 1,600 mm
      fix: Correct it, or name the unit with --set length_unit=mm, cm or in.
  - type: expect_column_values_to_be_between
    kwargs: {column: fork_length_mm, min_value: 100, max_value: 1700}
    meta:
      rule: fork_length_is_possible
      outcome: set_aside
      cause: is not a length from 100 to 1,700 mm
      fix: Correct it, or name the unit with --set length_unit=mm, cm or in.
  - type: expect_column_values_to_be_between
    kwargs: {column: poh_length_mm, min_value: 100, max_value: 1700}
    meta:
      rule: poh_length_is_possible
      outcome: set_aside
      cause: is not a length from 100 to 1,700 mm
      fix: Correct it, or name the unit with --set length_unit=mm, cm or in.
  - type: expect_column_values_to_be_between
    kwargs: {column: caf_length_mm, min_value: 100, max_value: 1700}
    meta:
      rule: caf_length_is_possible
      outcome: set_aside
      cause: is not a length from 100 to 1,700 mm
      fix: Correct it, or name the unit with --set length_unit=mm, cm or in.
  - type: expect_column_values_to_be_between
    kwargs: {column: length_mm, max_value: 950}
    meta:
      rule: length_suits_sockeye_and_pink
      where: {known_species: [sockeye, pink]}
      outcome: set_aside
      cause: is over 950 mm, longer than any sockeye or pink salmon
      fix: Check the length and the species.
  - type: expect_column_values_to_be_between
    kwargs: {column: length_mm, max_value: 1200}
    meta:
      rule: length_suits_coho_and_chum
      where: {known_species: [coho, chum]}
      outcome: set_aside
      cause: is over 1,200 mm, longer than any coho or chum salmon
      fix: Check the length and the species.
  - type: expect_column_values_to_be_between
    kwargs: {column: length_mm, max_value: 800}
    meta:
      rule: length_suits_sockeye
      where: {known_species: [sockeye, pink]}
      outcome: warn
      cause: is over 800 mm, which is rare in sockeye and pink salmon
      fix: Check the length and the species.
  - type: expect_column_values_to_be_between
    kwargs: {column: length_mm, max_value: 700}
    meta:
      rule: length_suits_a_jack
      where: {known_species: [chinook, sockeye], saltwater_age: [0, 1]}
      outcome: warn
      cause: "is over 700 mm, which is long for the age: one winter at sea"
      fix: Check the length and the age.
  - type: expect_column_values_to_be_between
    kwargs: {column: measured_length, min_value: 350}
    meta:
      rule: length_suits_an_old_fish
      where: {saltwater_age: [3, 4, 5, 6, 7]}
      outcome: warn
      cause: "is under 350 mm, which is short for the age: three or more winters at sea"
      fix: Check the length and the age.
  - type: expect_column_values_to_be_between
    kwargs: {column: measured_length, min_value: 500}
    meta:
      rule: length_suits_an_old_chinook
      where: {known_species: [chinook], saltwater_age: [4, 5, 6, 7]}
      outcome: warn
      cause: "is under 500 mm, which is short for the age: a Chinook salmon with four or more winters at sea"
      fix: Check the length and the age.
  - type: expect_column_values_to_be_between
    kwargs: {column: caf_less_mid_eye, max_value: 0}
    meta:
      rule: caf_is_below_mid_eye
      outcome: set_aside
      cause: is a cleithral length above the mid-eye length
      fix: Check whether the two are swapped.
  - type: expect_column_values_to_be_between
    kwargs: {column: poh_less_mid_eye, max_value: 0}
    meta:
      rule: poh_is_below_mid_eye
      outcome: set_aside
      cause: is a post-orbital length above the mid-eye length
      fix: Check whether the two are swapped.
  - type: expect_column_values_to_be_between
    kwargs: {column: fork_less_mid_eye, min_value: 0}
    meta:
      rule: fork_is_above_mid_eye
      outcome: warn
      cause: is a fork length below the mid-eye length
      fix: Check whether the two are swapped.
  - type: expect_column_values_to_be_in_set
    kwargs: {column: unit_is_new, value_set: [false]}
    meta:
      rule: length_unit_matches_history
      outcome: refuse
      cause: looks like centimetres, and no other year in the stock's history has that unit
      fix: Name the unit with --set length_unit=cm.
  - type: expect_column_values_to_be_between
    kwargs: {column: length_against_history, min_value: 0.7, max_value: 1.4}
    meta:
      rule: lengths_match_history
      outcome: warn
      cause: begins a year whose median length is far from the stock's history
      fix: Check the unit, the length type and the stock.
