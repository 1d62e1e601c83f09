include: [stock_year, when_where, transmitter]
expectations:
  - type: expect_column_values_to_be_between
    kwargs: {column: rows_for_transmitter_day, max_value: 1}
    meta:
      rule: transmitter_is_in_one_fish
      outcome: refuse
      cause: is the transmitter of more than one fish on this day
      fix: Correct the code, or add the frequency that tells them apart.
