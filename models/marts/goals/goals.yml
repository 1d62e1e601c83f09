models:
  - name: goals
    description: >
      One row an adopted goal, with the years in which it held.
    data_tests:
      - grain: {arguments: {columns: [stock, measure, size_class, first_year, line]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: measure, data_type: varchar, description: '{{ doc("goal_measure") }}'}
      - {name: size_class, data_type: varchar, description: '{{ doc("size_class") }}'}
      - {name: first_year, data_type: integer, description: "The first year in which it held."}
      - {name: last_year, data_type: integer, description: "The last. NULL while it is in force."}
      - {name: goal_lower, data_type: double, description: '{{ doc("goal_lower") }}'}
      - {name: goal_upper, data_type: double, description: '{{ doc("goal_upper") }}'}
      - {name: goal_type, data_type: varchar, description: '{{ doc("goal_type") }}'}
      - {name: citation, data_type: varchar, description: "Where it was adopted."}
      - {name: load_id, data_type: integer, description: '{{ doc("load_id") }}'}
      - {name: line, data_type: varchar, description: "The line that it is for, such as odd or even. NULL if it is for every year."}
