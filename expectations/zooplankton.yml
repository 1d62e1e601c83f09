include: [stock_year, when_where]
expectations:
  - type: expect_column_values_to_not_be_null
    kwargs: {column: date}
    meta:
      rule: date_is_given
      outcome: refuse
      cause: leaves the tow with no date
      fix: Fill it in.
  - type: expect_column_values_to_not_be_null
    kwargs: {column: taxon}
    meta:
      rule: taxon_is_given
      outcome: refuse
      cause: leaves the row with no taxon
      fix: Fill it in.
  - type: expect_column_values_to_be_in_set
    kwargs: {column: taxon_has_no_number, value_set: [false]}
    meta:
      rule: taxon_is_counted
      outcome: refuse
      cause: leaves the taxon with no count and no density
      fix: Give count or density_per_m2, with 0 where none were found.
  - type: expect_column_values_to_be_between
    kwargs: {column: rows_for_taxon, max_value: 1}
    meta:
      rule: taxon_is_given_once
      outcome: refuse
      cause: is in the same tow more than once
      fix: Remove the repeat, or number the tows in a column named tow.
  - type: expect_column_values_to_be_between
    kwargs: {column: subsample_fraction, min_value: 0, strict_min: true, max_value: 1}
    meta:
      rule: subsample_is_a_fraction
      outcome: refuse
      cause: is not a share above 0 and up to 1
      fix: Write 1 part in 50 as 0.02.
  - type: expect_column_values_to_be_between
    kwargs: {column: net_diameter_m, min_value: 0.05, max_value: 3}
    meta:
      rule: net_diameter_is_in_metres
      outcome: refuse
      cause: is not a net's diameter in metres
      fix: Write 50 cm as 0.5.
  - type: expect_column_values_to_be_between
    kwargs: {column: count, min_value: 0}
    meta:
      rule: count_is_not_negative
      outcome: refuse
      cause: is negative
      fix: Correct the cell.
  - type: expect_column_values_to_be_between
    kwargs: {column: density_per_m2, min_value: 0}
    meta:
      rule: density_per_m2_is_not_negative
      outcome: refuse
      cause: is negative
      fix: Correct the cell.
  - type: expect_column_values_to_be_between
    kwargs: {column: tow_depth_m, min_value: 0}
    meta:
      rule: tow_depth_m_is_not_negative
      outcome: refuse
      cause: is negative
      fix: Correct the cell.
  - type: expect_column_values_to_be_between
    kwargs: {column: mean_length_mm, min_value: 0}
    meta:
      rule: mean_length_mm_is_not_negative
      outcome: refuse
      cause: is negative
      fix: Correct the cell.
  - type: expect_column_values_to_be_between
    kwargs: {column: mean_weight_mg, min_value: 0}
    meta:
      rule: mean_weight_mg_is_not_negative
      outcome: refuse
      cause: is negative
      fix: Correct the cell.
  - type: expect_column_values_to_be_between
    kwargs: {column: biomass_mg_per_m2, min_value: 0}
    meta:
      rule: biomass_mg_per_m2_is_not_negative
      outcome: refuse
      cause: is negative
      fix: Correct the cell.
