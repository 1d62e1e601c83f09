include: [stock_year, fish]
expectations:
  - type: expect_column_values_to_be_between
    kwargs: {column: times_released, max_value: 1}
    meta:
      rule: tag_is_released_once
      outcome: warn
      cause: is a tag released twice
      fix: It counts as one mark. Check the number, unless the fish was caught again.
  - type: expect_column_values_to_be_between
    kwargs: {column: days_at_large, min_value: 0}
    meta:
      rule: recapture_follows_release
      outcome: warn
      cause: is a tag whose loaded recapture is before this release
      fix: Check both dates and the tag number.
  - type: expect_column_values_to_be_between
    kwargs: {column: recaptures_unreleased, max_value: 0}
    meta:
      rule: recaptures_have_releases
      outcome: warn
      cause: has loaded recaptures whose tags have no release
      fix: Look for releases that are not loaded, and for misread tags.
  - type: expect_column_values_to_be_between
    kwargs: {column: marks_less_recaptures, min_value: 0}
    meta:
      rule: marks_cover_recaptures
      outcome: warn
      cause: has more recaptures than marks
      fix: Look for releases that are not loaded, or for fish inspected twice.
