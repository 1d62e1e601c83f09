models:
  - name: capture_histories
    description: >
      One row a tagged fish, or a tally of fish with no known tag, for each history.
    data_tests:
      - grain: {arguments: {columns: [stock, year, size_class, history, tag]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: size_class, data_type: varchar, description: '{{ doc("size_class") }}'}
      - {name: history, data_type: varchar, description: "10: marked only. 01: inspected only. 11: marked and recaptured."}
      - {name: tag, data_type: varchar, description: "The tag, where the row is one known fish."}
      - {name: n_fish, data_type: double, description: "Fish with this history."}
