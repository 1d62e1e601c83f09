models:
  - name: annual_harvest
    description: >
      One row a year and fishery.
    data_tests:
      - grain: {arguments: {columns: [stock, year, fishery]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: fishery, data_type: varchar, description: "The fishery; `all` if the file names none."}
      - {name: harvest, data_type: double, description: "Fish taken. NULL if any part was left blank."}
      - {name: se, data_type: double, description: '{{ doc("se") }}'}
      - {name: size_classes, data_type: varchar, description: "The size classes that it covers."}
