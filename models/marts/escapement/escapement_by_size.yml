models:
  - name: escapement_by_size
    description: >
      One row a year and size class. A year has one row for all sizes or rows for its classes, never
      both.
    data_tests:
      - grain: {arguments: {columns: [stock, year, size_class]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: size_class, data_type: varchar, description: '{{ doc("size_class") }}'}
      - {name: basis, data_type: varchar, description: "In order of preference: estimate (loaded), census, mark_recapture, expansion."}
      - {name: method, data_type: varchar, description: "How the figure was made, such as weir or chapman."}
      - {name: escapement, data_type: double, description: "Fish that reached the spawning grounds."}
      - {name: se, data_type: double, description: '{{ doc("se") }}'}
      - {name: ci_lower, data_type: double, description: '{{ doc("ci_lower") }}'}
      - {name: ci_upper, data_type: double, description: '{{ doc("ci_upper") }}'}
      - {name: is_minimum, data_type: boolean, description: '{{ doc("is_minimum") }}'}
      - {name: reason, data_type: varchar, description: '{{ doc("reason") }}'}
