expectations:
  - type: expect_column_values_to_not_be_null
    kwargs: {column: code}
    meta:
      rule: code_is_given
      outcome: refuse
      cause: leaves the transmitter unknown
      fix: Fill in the pulse code.
  - type: expect_column_values_to_not_be_null
    kwargs: {column: date}
    meta:
      rule: date_is_given
      outcome: refuse
      cause: leaves the row with no date
      fix: Fill it in.
