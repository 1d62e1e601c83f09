models:
  - name: dropout_rates
    description: >
      One row a year with radio tags: the share of located fish that never passed the border.
    data_tests:
      - grain: {arguments: {columns: [stock, year]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: deployed, data_type: integer, description: "Fish that were radio tagged."}
      - {name: never_located, data_type: integer, description: "Those never located, which are left out."}
      - {name: undetermined, data_type: integer, description: "Those whose fate cannot be told, which are left out."}
      - {name: tagged, data_type: integer, description: "The rest, on which the rate rests."}
      - {name: dropped, data_type: integer, description: "Those of the rest that never passed the border."}
      - {name: rate, data_type: double, description: "dropped over tagged. NULL if it should not be used."}
      - {name: se, data_type: double, description: '{{ doc("se") }}'}
      - {name: reason, data_type: varchar, description: "Why there is no rate, or what to check before trusting it."}
