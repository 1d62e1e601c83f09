include: [stock_year, fish]
expectations:
  - type: expect_column_values_to_be_in_set
    kwargs: {column: has_release, value_set: [true]}
    meta:
      rule: recapture_has_release
      outcome: warn
      cause: is a recaptured tag with no release
      fix: Check the number, and that every release is loaded.
  - type: expect_column_values_to_be_between
    kwargs: {column: days_at_large, min_value: 0}
    meta:
      rule: recapture_follows_release
      outcome: warn
      cause: is a tag recaptured before its release
      fix: Check both dates and the tag number.
  - type: expect_column_values_to_be_between
    kwargs: {column: marks_less_recaptures, min_value: 0}
    meta:
      rule: marks_cover_recaptures
      outcome: warn
      cause: has more recaptures than marks
      fix: Look for releases that are not loaded, or for fish inspected twice.
