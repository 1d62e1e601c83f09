models:
  - name: abundance_estimates
    description: >
      One row a mark-recapture method that ran, for each year and size class. At most one is
      selected.
    data_tests:
      - grain: {arguments: {columns: [stock, year, size_class, method]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: size_class, data_type: varchar, description: '{{ doc("size_class") }}'}
      - {name: method, data_type: varchar, description: "The estimator, such as chapman."}
      - {name: estimate, data_type: double, description: "Fish that passed the marking site."}
      - {name: se, data_type: double, description: '{{ doc("se") }}'}
      - {name: ci_lower, data_type: double, description: '{{ doc("ci_lower") }}'}
      - {name: ci_upper, data_type: double, description: '{{ doc("ci_upper") }}'}
      - {name: marked, data_type: double, description: "Fish marked in event 1."}
      - {name: inspected, data_type: double, description: "Fish examined in event 2."}
      - {name: recaptured, data_type: double, description: "Examined fish that were marked."}
      - {name: is_selected, data_type: boolean, description: "Whether this is the study's estimate."}
      - {name: reason, data_type: varchar, description: '{{ doc("reason") }}'}
