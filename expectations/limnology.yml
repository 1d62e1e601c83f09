include: [stock_year, when_where]
expectations:
  - type: expect_column_values_to_not_be_null
    kwargs: {column: date}
    meta:
      rule: date_is_given
      outcome: refuse
      cause: leaves the reading with no date
      fix: Fill it in.
  - type: expect_column_values_to_not_be_null
    kwargs: {column: depth_m}
    meta:
      rule: depth_m_is_given
      outcome: refuse
      cause: leaves the reading with no depth
      fix: Fill it in.
  - type: expect_column_values_to_be_between
    kwargs: {column: light, min_value: 0}
    meta:
      rule: light_is_not_negative
      outcome: refuse
      cause: is negative
      fix: Correct the cell.
  - type: expect_column_values_to_be_between
    kwargs: {column: light_multiplier, min_value: 0, strict_min: true}
    meta:
      rule: multiplier_is_positive
      outcome: refuse
      cause: is not above zero
      fix: Correct the cell, or leave it blank.
  - type: expect_column_values_to_be_between
    kwargs: {column: temperature_c, min_value: -2, max_value: 32}
    meta:
      rule: temperature_is_possible
      outcome: refuse
      cause: is not a lake's temperature in degrees Celsius
      fix: Correct the cell, or convert from Fahrenheit.
  - type: expect_column_values_to_be_between
    kwargs: {column: oxygen_mg_per_l, min_value: 0}
    meta:
      rule: oxygen_mg_per_l_is_not_negative
      outcome: refuse
      cause: is negative
      fix: Correct the cell.
