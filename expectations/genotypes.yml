include: [stock_any_year, when_where]
expectations:
  - type: expect_column_values_to_not_be_null
    kwargs: {column: sample_type}
    meta:
      rule: sample_type_is_given
      outcome: refuse
      cause: does not say whether the fish is of the baseline
      fix: Write reference or mixture.
  - type: expect_column_values_to_not_be_null
    kwargs: {column: collection}
    meta:
      rule: collection_is_given
      outcome: refuse
      cause: leaves the fish with no collection
      fix: Name its baseline population or its mixture sample.
  - type: expect_column_values_to_not_be_null
    kwargs: {column: individual}
    meta:
      rule: individual_is_given
      outcome: refuse
      cause: leaves the fish with no identifier
      fix: Fill it in.
  - type: expect_column_values_to_be_in_set
    kwargs: {column: mixture_lacks_year, value_set: [false]}
    meta:
      rule: mixture_has_year
      outcome: refuse
      cause: leaves a mixture fish with no year
      fix: Add a date or a year, or give it for the whole file with --set year=VALUE.
  - type: expect_column_values_to_be_in_set
    kwargs: {column: baseline_lacks_group, value_set: [false]}
    meta:
      rule: baseline_has_group
      outcome: refuse
      cause: leaves a baseline fish with no reporting group
      fix: Fill it in.
  - type: expect_column_values_to_be_between
    kwargs: {column: groups_of_collection, max_value: 1}
    meta:
      rule: collection_has_one_group
      outcome: refuse
      cause: is one of several reporting groups given for one collection
      fix: Put each collection in one group.
  - type: expect_column_values_to_be_between
    kwargs: {column: rows_for_individual, max_value: 1}
    meta:
      rule: individual_is_listed_once
      outcome: refuse
      cause: names more than one fish of its collection
      fix: Give each fish its own identifier.
