models:
  - name: age_composition_by_stratum
    description: >
      One row an age in a stratum of a weighted sample: a size class, a site, a week with the weeks pooled
      to it, or several of these. The proportions of a stratum sum to 1.
    data_tests:
      - grain: {arguments: {columns: [stock, year, source, fishery, method, stratum, site, sampled_week, age]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: source, data_type: varchar, description: '{{ doc("source") }}'}
      - {name: fishery, data_type: varchar, description: '{{ doc("sampled_fishery") }}'}
      - {name: stratum, data_type: varchar, description: "The size class, with any lengths or sex that a tagging study estimated apart; else `all`."}
      - {name: sampled_week, data_type: integer, description: "The week that had enough samples. NULL if the season is one stratum."}
      - {name: first_week, data_type: integer, description: "The first week pooled to it."}
      - {name: last_week, data_type: integer, description: "The last week pooled to it."}
      - {name: age, data_type: varchar, description: '{{ doc("age") }}'}
      - {name: total_age, data_type: integer, description: '{{ doc("total_age") }}'}
      - {name: n_sampled, data_type: double, description: "The sampled fish of this age."}
      - {name: sample_size, data_type: double, description: "The stratum's aged fish."}
      - {name: proportion, data_type: double, description: "The share of the stratum."}
      - {name: se, data_type: double, description: '{{ doc("se") }}'}
      - {name: stratum_fish, data_type: double, description: "The fish that the stratum stands for."}
      - {name: n_fish, data_type: double, description: "Those of this age."}
      - {name: site, data_type: varchar, description: "The weir or district, where the sample is weighted by site."}
      - {name: method, data_type: varchar, description: '{{ doc("composition_method") }}'}
