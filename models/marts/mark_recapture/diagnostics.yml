models:
  - name: diagnostics
    description: >
      One row a test of a study's assumptions. A test that the data do not allow has no row.
    data_tests:
      - grain: {arguments: {columns: [stock, year, size_class, test]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: size_class, data_type: varchar, description: '{{ doc("size_class") }}'}
      - {name: test, data_type: varchar, description: "mixing, equal_proportions, complete_mixing; ks_ or sex_ with marked_recaptured, inspected_recaptured or marked_inspected; or a Darroch fit's goodness_of_fit."}
      - {name: statistic, data_type: double, description: "D for a Kolmogorov-Smirnov test, else Pearson's chi-square."}
      - {name: df, data_type: integer, description: "The degrees of freedom of a chi-square."}
      - {name: p_value, data_type: double, description: "The large-sample P-value."}
      - {name: simulated_p_value, data_type: double, description: "For a sparse table that comes near rejection, the P-value from random tables. It decides."}
      - {name: is_rejected, data_type: boolean, description: "Whether the hypothesis is rejected at mark_recapture.alpha."}
      - {name: note, data_type: varchar, description: "Strata that were left out, and sparse cells."}
