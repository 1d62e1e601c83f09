models:
  - name: sex_misidentification
    description: >
      One row a year and size class with fish that were sexed in both events.
    data_tests:
      - grain: {arguments: {columns: [stock, year, size_class]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: size_class, data_type: varchar, description: '{{ doc("size_class") }}'}
      - {name: compared, data_type: double, description: "Recaptures that were sexed in both events."}
      - {name: males_called_female, data_type: double, description: "Those recorded as female in event 1 and male in event 2."}
      - {name: females_called_male, data_type: double, description: "Those recorded as male in event 1 and female in event 2."}
      - {name: error_rate, data_type: double, description: "The share whose sex differs."}
      - {name: se, data_type: double, description: "The binomial standard error of that share."}
