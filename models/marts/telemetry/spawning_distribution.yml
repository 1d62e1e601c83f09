models:
  - name: spawning_distribution
    description: >
      One row a year and spawning area: its share of the radio-tagged fish that were tracked to a spawning
      location.
    data_tests:
      - grain: {arguments: {columns: [stock, year, spawning_area]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: spawning_area, data_type: varchar, description: '{{ doc("spawning_area") }}'}
      - {name: n_fish, data_type: integer, description: "Radio-tagged fish that spawned there."}
      - {name: proportion, data_type: double, description: "Their share of all radio-tagged spawners."}
      - {name: se, data_type: double, description: '{{ doc("se") }}'}
      - {name: adjusted_proportion, data_type: double, description: "The share, adjusted for each week's tagging rate and fishing effort."}
      - {name: adjusted_se, data_type: double, description: "The approximate standard error of the adjusted share."}
      - {name: weighted_by, data_type: varchar, description: "The catch behind the weights: fish_wheel, test_net or releases."}
      - {name: reason, data_type: varchar, description: "Why there is no adjusted share, or what to check before trusting the shares."}
