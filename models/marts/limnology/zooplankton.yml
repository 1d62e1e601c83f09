models:
  - name: zooplankton
    description: >
      One row a day and taxon in the stock's lake, averaged over stations.
    data_tests:
      - grain: {arguments: {columns: [stock, year, date, taxon]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: year, data_type: integer, description: "The year of sampling."}
      - {name: date, data_type: date, description: "The day sampled."}
      - {name: taxon, data_type: varchar, description: "The taxon or life stage, in lowercase."}
      - {name: n_stations, data_type: integer, description: "The stations towed that day, with this taxon or without."}
      - {name: density_per_m2, data_type: double, description: "Animals under a square metre of surface. NULL if a tow's subsample or net is unknown."}
      - {name: density_per_m3, data_type: double, description: "Animals in a cubic metre of the water towed. NULL without the tow's depth."}
      - {name: biomass_mg_per_m2, data_type: double, description: "Dry weight under a square metre. NULL if a tow gives no way to weigh its animals."}
      - {name: mean_length_mm, data_type: double, description: "The mean length, weighted by density."}
