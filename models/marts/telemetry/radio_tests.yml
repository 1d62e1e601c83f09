models:
  - name: radio_tests
    description: >
      One row a year and Kolmogorov-Smirnov test of whether radio-tagged fish are like the other tagged
      fish.
    data_tests:
      - grain: {arguments: {columns: [stock, year, test]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: test, data_type: varchar, description: "What is compared: length, length_female, length_male or days_to_recapture."}
      - {name: statistic, data_type: double, description: "The greatest distance between the two cumulative distributions."}
      - {name: p_value, data_type: double, description: "The chance of so great a distance if they are alike."}
      - {name: n_radio, data_type: integer, description: "Radio-tagged fish in the test."}
      - {name: n_other, data_type: integer, description: "Other tagged fish in the test."}
      - {name: reason, data_type: varchar, description: "Why there is no test."}
