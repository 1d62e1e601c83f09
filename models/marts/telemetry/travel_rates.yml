models:
  - name: travel_rates
    description: >
      One row a spawning area and tower above the tagging site: how quickly the area's spawners reached
      the tower.
    data_tests:
      - grain: {arguments: {columns: [stock, year, spawning_area, site]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: spawning_area, data_type: varchar, description: '{{ doc("spawning_area") }}'}
      - {name: site, data_type: varchar, description: "The tower."}
      - {name: river_km, data_type: double, description: '{{ doc("river_km") }}'}
      - {name: n_fish, data_type: integer, description: "The area's spawners that it heard."}
      - {name: mean_days, data_type: double, description: "Mean days from release until the tower first heard them."}
      - {name: sd_days, data_type: double, description: "The standard deviation of those days."}
      - {name: km_per_day, data_type: double, description: "The mean of their speeds from release. NULL if the tagging site is not in telemetry_sites."}
      - {name: days_from_first_tower, data_type: double, description: "Mean days from the first tower above the tagging site, which leaves out sulking."}
      - {name: km_per_day_from_first_tower, data_type: double, description: "The mean of their speeds from that tower."}
