models:
  - name: escapement
    description: >
      One row a year that anything is loaded for. Check size_classes before comparing years.
    data_tests:
      - grain: {arguments: {columns: [stock, year]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: escapement, data_type: double, description: "Fish that reached the spawning grounds."}
      - {name: se, data_type: double, description: '{{ doc("se") }}'}
      - {name: ci_lower, data_type: double, description: '{{ doc("ci_lower") }}'}
      - {name: ci_upper, data_type: double, description: '{{ doc("ci_upper") }}'}
      - {name: is_minimum, data_type: boolean, description: '{{ doc("is_minimum") }}'}
      - {name: method, data_type: varchar, description: "How it was made; a list, if its size classes differ."}
      - {name: size_classes, data_type: varchar, description: "The size classes that it covers, smallest first."}
      - {name: reason, data_type: varchar, description: '{{ doc("reason") }}'}
      - {name: has_warning, data_type: boolean, description: '{{ doc("has_warning") }}'}
