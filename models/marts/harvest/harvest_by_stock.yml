models:
  - name: harvest_by_stock
    description: >
      One row a year, mixed fishery and stock of origin, apportioned by site, size class and week from classified samples.
    data_tests:
      - grain: {arguments: {columns: [stock, year, fishery, origin]}}
    columns:
      - {name: stock, data_type: varchar, description: "The stock or mixture under which the harvest and its samples were loaded."}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: fishery, data_type: varchar, description: "The mixed fishery; `all` if the file names none."}
      - {name: origin, data_type: varchar, description: "The stock that fish were classified to."}
      - {name: credited_stock, data_type: varchar, description: "Whose annual_harvest holds these fish: the origin if it is a loaded stock, else the mixture. NULL if neither does."}
      - {name: harvest, data_type: double, description: "The origin's fish. NULL where no classified sample speaks for them."}
      - {name: se, data_type: double, description: '{{ doc("se") }}'}
      - {name: proportion, data_type: double, description: "Its share of the fishery's harvest."}
      - {name: sample_size, data_type: double, description: "The season's classified fish."}
