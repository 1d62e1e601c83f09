models:
  - name: lake_light
    description: >
      One row a light profile: a day at a station of the stock's lake.
    data_tests:
      - grain: {arguments: {columns: [stock, year, date, site]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: year, data_type: integer, description: "The year of sampling."}
      - {name: date, data_type: date, description: "The day sampled."}
      - {name: site, data_type: varchar, description: "The station."}
      - {name: n_readings, data_type: integer, description: "The readings in the fit."}
      - {name: extinction_per_m, data_type: double, description: "The vertical extinction coefficient: the slope of ln(surface light / light) on depth."}
      - {name: extinction_se, data_type: double, description: "The slope's standard error. NULL with under three readings."}
      - {name: euphotic_depth_m, data_type: double, description: "The depth at which 1% of the surface light is left: ln(100) over the coefficient."}
      - {name: note, data_type: varchar, description: "Why there is no figure, or why it is weak."}
