models:
  - name: expanded_counts
    description: >
      One row a season's index, expanded if it can be, whether or not that is the year's escapement.
    data_tests:
      - grain: {arguments: {columns: [stock, year, method, size_class]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: method, data_type: varchar, description: "The method of the index, such as aerial."}
      - {name: size_class, data_type: varchar, description: "The size class that the index counts."}
      - {name: escapement_size_classes, data_type: varchar, description: "The size classes of the escapement that it expands to."}
      - {name: count, data_type: double, description: "The season's index."}
      - {name: annual_factor, data_type: double, description: "Escapement over the index, in a year that is part of the factor."}
      - {name: annual_factor_se, data_type: double, description: "Its standard error."}
      - {name: estimate, data_type: double, description: "The index times the factor."}
      - {name: se, data_type: double, description: '{{ doc("se") }}'}
      - {name: ci_lower, data_type: double, description: '{{ doc("ci_lower") }}'}
      - {name: ci_upper, data_type: double, description: '{{ doc("ci_upper") }}'}
      - {name: reason, data_type: varchar, description: '{{ doc("reason") }}'}
