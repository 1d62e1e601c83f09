models:
  - name: lake_profiles
    description: >
      One row a day and depth of the stock's lake, averaged over stations.
    data_tests:
      - grain: {arguments: {columns: [stock, year, date, depth_m]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: year, data_type: integer, description: "The year of sampling."}
      - {name: date, data_type: date, description: "The day sampled."}
      - {name: depth_m, data_type: double, description: "Metres below the surface."}
      - {name: n_stations, data_type: integer, description: "The stations with a reading at this depth."}
      - {name: temperature_c, data_type: double, description: "The mean temperature in degrees Celsius."}
      - {name: oxygen_mg_per_l, data_type: double, description: "The mean dissolved oxygen."}
      - {name: cooling_c_per_m, data_type: double, description: "The fall in temperature a metre from the reading above. It is greatest at the thermocline."}
