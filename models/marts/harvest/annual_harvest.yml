models:
  - name: annual_harvest
    description: >
      One row a year and fishery. A mixed harvest with classified samples is here under the stocks
      credited with it.
    data_tests:
      - grain: {arguments: {columns: [stock, year, fishery]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: fishery, data_type: varchar, description: "The fishery; `all` if the file names none."}
      - {name: harvest, data_type: double, description: "Fish taken. NULL if any part was left blank, or is of a mixed harvest with no classified sample."}
      - {name: se, data_type: double, description: '{{ doc("se") }}'}
      - {name: size_classes, data_type: varchar, description: "The size classes that it covers."}
      - {name: apportioned_from, data_type: varchar, description: "The mixture that this is a share of. NULL for harvest as it was loaded."}
