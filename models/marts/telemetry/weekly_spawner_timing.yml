models:
  - name: weekly_spawner_timing
    description: >
      One row a spawning area and week in which any of its spawners was radio tagged.
    data_tests:
      - grain: {arguments: {columns: [stock, year, spawning_area, stat_week]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: spawning_area, data_type: varchar, description: '{{ doc("spawning_area") }}'}
      - {name: stat_week, data_type: integer, description: '{{ doc("stat_week") }}'}
      - {name: week_start, data_type: date, description: "The week's Sunday."}
      - {name: n_fish, data_type: integer, description: "The area's spawners that were radio tagged in this week."}
      - {name: proportion, data_type: double, description: "The share of the area's spawners that passed the tagging site in this week. NULL if a week's catch is unknown."}
