models:
  - name: stock_composition
    description: >
      One row a mixture sample and reporting group, for the whole season. A sample that cannot be fitted
      has one row, with no group.
    data_tests:
      - grain: {arguments: {columns: [stock, year, sample, reporting_group]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: sample, data_type: varchar, description: '{{ doc("sample") }}'}
      - {name: reporting_group, data_type: varchar, description: '{{ doc("reporting_group") }}'}
      - {name: proportion, data_type: double, description: "The posterior mean of the group's share."}
      - {name: se, data_type: double, description: "Its posterior standard deviation."}
      - {name: ci_lower, data_type: double, description: '{{ doc("ci_lower") }}'}
      - {name: ci_upper, data_type: double, description: '{{ doc("ci_upper") }}'}
      - {name: n_fish, data_type: integer, description: "The genotypes used."}
      - {name: weighted_by, data_type: varchar, description: "The catch that weights the strata: fish_wheel, test_net, releases or harvest; none for one pooled fit."}
      - {name: reason, data_type: varchar, description: "What was left out, or why there is no estimate."}
