include: [stock_any_year, position]
expectations:
  - type: expect_column_values_to_not_be_null
    kwargs: {column: site}
    meta:
      rule: site_is_given
      outcome: refuse
      cause: leaves the site with no name
      fix: Fill it in.
  - type: expect_column_values_to_not_be_null
    kwargs: {column: river_km}
    meta:
      rule: river_km_is_given
      outcome: refuse
      cause: leaves the site with no place on the river
      fix: Give its distance from the mouth.
  - type: expect_column_values_to_be_between
    kwargs: {column: rows_for_site, max_value: 1}
    meta:
      rule: site_is_listed_once
      outcome: refuse
      cause: names more than one site
      fix: Give each point its own name; several can share a spawning_area.
