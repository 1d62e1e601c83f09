include: [stock_year]
expectations:
  - type: expect_column_values_to_be_in_set
    kwargs: {column: names_no_fish, value_set: [false]}
    meta:
      rule: override_names_fish
      outcome: refuse
      cause: leaves the fish unknown
      fix: Give its tag, or its code and frequency.
  - type: expect_column_values_to_not_be_null
    kwargs: {column: fate}
    meta:
      rule: fate_is_given
      outcome: refuse
      cause: leaves the fate unknown
      fix: Fill it in.
  - type: expect_column_values_to_not_be_null
    kwargs: {column: reason}
    meta:
      rule: override_has_reason
      outcome: refuse
      cause: leaves the override with no reason
      fix: Say why the rules are overruled.
  - type: expect_column_values_to_be_in_set
    kwargs: {column: area_disagrees_with_fate, value_set: [false]}
    meta:
      rule: spawner_has_area
      outcome: refuse
      cause: does not go with the fate
      fix: Give a spawning area for the fate spawned, and for no other.
