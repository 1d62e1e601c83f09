models:
  - name: stat_weeks
    description: >
      One row a statistical week, from the first year loaded to the year after the last. It is the
      same for every stock.
    data_tests:
      - grain: {arguments: {columns: [year, stat_week]}}
    columns:
      - {name: year, data_type: integer, description: "The calendar year."}
      - {name: stat_week, data_type: integer, description: '{{ doc("stat_week") }}'}
      - {name: first_date, data_type: date, description: "Its Sunday, or 1 January."}
      - {name: last_date, data_type: date, description: "Its Saturday, or 31 December."}
      - {name: n_days, data_type: integer, description: "7, but for the first and last weeks of a year."}
