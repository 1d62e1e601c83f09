expectations:
  - type: expect_column_values_to_be_between
    kwargs: {column: latitude, min_value: -90, max_value: 90}
    meta:
      rule: latitude_is_possible
      outcome: refuse
      cause: is not a latitude
      fix: Give decimal degrees, and check that latitude and longitude are not swapped.
  - type: expect_column_values_to_be_between
    kwargs: {column: longitude, min_value: -180, max_value: 180}
    meta:
      rule: longitude_is_possible
      outcome: refuse
      cause: is not a longitude
      fix: Give decimal degrees, negative to the west.
  - type: expect_column_values_to_be_in_set
    kwargs: {column: has_half_a_position, value_set: [false]}
    meta:
      rule: position_is_whole
      outcome: refuse
      cause: is given without a longitude, or is missing beside one
      fix: Give both or neither.
