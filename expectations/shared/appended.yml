expectations:
  - type: expect_column_values_to_be_in_set
    kwargs: {column: repeats_loaded, value_set: [false]}
    meta:
      rule: appended_rows_are_new
      outcome: warn
      cause: has figures, tags or fish that an earlier load has too
      fix: Both are kept. If this file corrects that one or extends it, undo this load and use --replace.
