models:
  - name: passage_dates
    description: >
      One row a spawning site and year: when its recaptured fish had passed the marking site.
    data_tests:
      - grain: {arguments: {columns: [stock, year, site]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: site, data_type: varchar, description: '{{ doc("site") }}'}
      - {name: n_fish, data_type: integer, description: "Recaptures that their tags trace to a date of marking."}
      - {name: mean_date, data_type: date, description: "Their mean date of marking."}
      - {name: mean_day_of_year, data_type: double, description: "The same, unrounded, with 1 January as day 1."}
      - {name: se_days, data_type: double, description: "The standard error of that mean."}
