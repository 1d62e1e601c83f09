expectations:
  - type: expect_column_values_to_not_be_null
    kwargs: {column: stock}
    meta:
      rule: stock_is_given
      outcome: refuse
      cause: leaves the row with no stock
      fix: Fill it in, or give it for the whole file with --set stock=VALUE.
  - type: expect_column_values_to_not_be_null
    kwargs: {column: year}
    meta:
      rule: year_is_given
      outcome: refuse
      cause: leaves the row with no year
      fix: Fill it in, or give it for the whole file with --set year=VALUE.
  - type: expect_column_values_to_be_between
    kwargs: {column: year, min_value: 1850, max_value: 2200}
    meta:
      rule: year_is_possible
      outcome: refuse
      cause: is not a possible year
      fix: Write the year with four digits.
  - type: expect_column_values_to_be_between
    kwargs: {column: species_in_stock, max_value: 1}
    meta:
      rule: stock_has_one_species
      outcome: refuse
      cause: is a second species in one stock
      fix: Keep one with --set species=NAME, or leave stock out so that each site and species is its own stock.
  - type: expect_column_values_to_be_in_set
    kwargs: {column: species_is_the_stocks, value_set: [true]}
    meta:
      rule: species_suits_the_stock
      outcome: warn
      cause: is not the species in the stock's name
      fix: Check the stock, and that it is the right file.
