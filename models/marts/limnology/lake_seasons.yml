models:
  - name: lake_seasons
    description: >
      One row a year of the stock's lake: means over the days sampled, each day being a mean over
      stations.
    data_tests:
      - grain: {arguments: {columns: [stock, year]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: year, data_type: integer, description: "The year of sampling."}
      - {name: n_dates, data_type: integer, description: "The days with any sampling."}
      - {name: first_date, data_type: date, description: "The first of them."}
      - {name: last_date, data_type: date, description: "The last."}
      - {name: extinction_per_m, data_type: double, description: "The mean extinction coefficient of light."}
      - {name: euphotic_depth_m, data_type: double, description: "The mean depth at which 1% of the surface light is left."}
      - {name: surface_temperature_c, data_type: double, description: "The mean of each day's shallowest temperature in the top metre."}
      - {name: zooplankton_per_m2, data_type: double, description: "The mean density of all taxa together."}
      - {name: zooplankton_mg_per_m2, data_type: double, description: "Their mean dry weight. NULL if that of any taxon is unknown."}
