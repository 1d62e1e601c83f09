models:
  - name: spawner_timing
    description: >
      One row a year and spawning area: when its spawners passed the tagging site.
    data_tests:
      - grain: {arguments: {columns: [stock, year, spawning_area]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: spawning_area, data_type: varchar, description: '{{ doc("spawning_area") }}'}
      - {name: n_fish, data_type: integer, description: "The radio-tagged spawners behind the figures."}
      - {name: mean_date, data_type: date, description: "The mean day of passage."}
      - {name: sd_days, data_type: double, description: "The standard deviation of the day of passage, from whole weeks."}
      - {name: reason, data_type: varchar, description: "Why there is no timing."}
