models:
  - name: run_age_covariances
    description: >
      One row a year and pair of total ages of its run, in both orders. The variance of a sum of ages is
      their variances plus these.
    data_tests:
      - grain: {arguments: {columns: [stock, year, total_age, other_total_age]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: total_age, data_type: integer, description: '{{ doc("total_age") }}'}
      - {name: other_total_age, data_type: integer, description: "The second age of the pair."}
      - {name: correlation, data_type: double, description: "The correlation of the errors in the two ages' numbers of fish."}
      - {name: covariance, data_type: double, description: "Their covariance, in fish squared."}
      - {name: is_se_partial, data_type: boolean, description: "Whether some of the inputs came with no error, so that this lacks their share."}
