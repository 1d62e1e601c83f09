expectations:
  - type: expect_column_values_to_be_between
    kwargs: {column: days_outside_season, max_value: 75}
    meta:
      rule: date_is_in_season
      outcome: warn
      cause: "is outside the stock's season: over 75 days from the middle half of its dates"
      fix: Check the date, and the order of day and month.
  - type: expect_column_values_to_be_between
    kwargs: {column: month_of_date, min_value: 3}
    meta:
      rule: date_is_not_in_winter
      where: {known_species: [chinook, sockeye, pink]}
      outcome: warn
      cause: is outside the season of the species
      fix: Check the date, and the order of day and month.
  - type: expect_column_values_to_be_in_set
    kwargs: {column: year_of_date, value_set: [usual]}
    meta:
      rule: date_gives_the_run_year
      outcome: warn
      cause: puts its row in a year apart from the file's other dates, as a typing error or a run that lasts into January does
      fix: Correct the date, or give the run's year in a year column.
  - type: expect_column_values_to_be_between
    kwargs: {column: years_from_now, max_value: 1}
    meta:
      rule: date_has_come
      outcome: warn
      cause: is years in the future
      fix: Check the date. Five digits with no slashes are read as a spreadsheet's serial number.
