expectations:
  - type: expect_column_values_to_be_between
    kwargs: {column: cv, max_value: 3}
    meta:
      rule: cv_is_not_a_percent
      outcome: refuse
      cause: is a coefficient of variation over 3, so it looks like a percent
      fix: Head the column "CV (%)", or leave it out with --map cv=.
