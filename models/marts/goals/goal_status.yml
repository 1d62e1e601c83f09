models:
  - name: goal_status
    description: >
      One row a year and unit that the stock has had a goal in: below, within or above the goal of that
      year.
    data_tests:
      - grain: {arguments: {columns: [stock, year, measure, size_class]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: measure, data_type: varchar, description: '{{ doc("goal_measure") }}'}
      - {name: size_class, data_type: varchar, description: '{{ doc("size_class") }}'}
      - {name: observed, data_type: double, description: "The year's figure in the goal's units."}
      - {name: se, data_type: double, description: '{{ doc("se") }}'}
      - {name: goal_lower, data_type: double, description: '{{ doc("goal_lower") }}'}
      - {name: goal_upper, data_type: double, description: '{{ doc("goal_upper") }}'}
      - {name: goal_type, data_type: varchar, description: '{{ doc("goal_type") }}'}
      - {name: status, data_type: varchar, description: "below, within or above. A figure on a bound is within. A minimum has one only where more fish could not change it."}
      - {name: reason, data_type: varchar, description: "Why there is no status."}
      - {name: note, data_type: varchar, description: '{{ doc("caveat") }}'}
      - {name: has_warning, data_type: boolean, description: '{{ doc("has_warning") }}'}
      - {name: line, data_type: varchar, description: '{{ doc("line") }}'}
