models:
  - name: stock_composition_by_stratum
    description: >
      One row a stratum of weeks and reporting group, for the samples whose fish have weeks.
    data_tests:
      - grain: {arguments: {columns: [stock, year, sample, first_week, reporting_group]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: sample, data_type: varchar, description: '{{ doc("sample") }}'}
      - {name: first_week, data_type: integer, description: "The stratum's first statistical week with fish."}
      - {name: last_week, data_type: integer, description: "Its last statistical week with fish."}
      - {name: reporting_group, data_type: varchar, description: '{{ doc("reporting_group") }}'}
      - {name: proportion, data_type: double, description: "The posterior mean of the group's share."}
      - {name: se, data_type: double, description: "Its posterior standard deviation."}
      - {name: ci_lower, data_type: double, description: '{{ doc("ci_lower") }}'}
      - {name: ci_upper, data_type: double, description: '{{ doc("ci_upper") }}'}
      - {name: n_fish, data_type: integer, description: "The genotypes used."}
      - {name: catch, data_type: double, description: "The catch that the stratum stands for, with that of the unsampled weeks after it."}
      - {name: weight, data_type: double, description: "Its share of the season's catch."}
