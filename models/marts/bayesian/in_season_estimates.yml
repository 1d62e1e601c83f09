models:
  - name: in_season_estimates
    description: >
      One row a statistical week from the first inspection on, for stocks with in_season.enabled. Each
      rests only on what was known by the end of that week.
    data_tests:
      - grain: {arguments: {columns: [stock, year, stat_week]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: stat_week, data_type: integer, description: '{{ doc("stat_week") }}'}
      - {name: method, data_type: varchar, description: "bayesian, or chapman where that failed and pooling is allowed. NULL with no estimate."}
      - {name: estimate, data_type: double, description: "The inriver run so far, adjusted for dropout."}
      - {name: se, data_type: double, description: '{{ doc("se") }}'}
      - {name: ci_lower, data_type: double, description: '{{ doc("ci_lower") }}'}
      - {name: ci_upper, data_type: double, description: '{{ doc("ci_upper") }}'}
      - {name: projection, data_type: double, description: "The whole season's inriver run: estimate over proportion_passed."}
      - {name: projection_se, data_type: double, description: "Its standard error, with that of timing between years. NULL with one earlier year."}
      - {name: projection_ci_lower, data_type: double, description: "The lower end of its 95% interval."}
      - {name: projection_ci_upper, data_type: double, description: "The upper end of its 95% interval."}
      - {name: proportion_passed, data_type: double, description: "The mean share of earlier years' runs that the estimate would have held."}
      - {name: timing_years, data_type: integer, description: "The earlier years behind that share."}
      - {name: marked, data_type: double, description: "Marks released so far, less those found downstream."}
      - {name: inspected, data_type: double, description: "Fish examined so far, less the weeks whose catch or recaptures are not known."}
      - {name: recaptured, data_type: double, description: "Those of them that were marked."}
      - {name: undated, data_type: double, description: "Fish of either event, or censored tags, that have no week and so are in no week's estimate."}
      - {name: dropout_rate, data_type: double, description: "The share of tags taken to drop out. NULL if none was known before the season."}
      - {name: pooled_estimate, data_type: double, description: "Chapman's estimate, adjusted for dropout, whether or not it is used."}
      - {name: pooled_se, data_type: double, description: "Its standard error."}
      - {name: equal_proportions_p_value, data_type: double, description: "The test that the marked fraction is the same in each week of recovery."}
      - {name: complete_mixing_p_value, data_type: double, description: "The test that the recaptured fraction is the same for each week of release."}
      - {name: r_hat, data_type: double, description: "The rank-normalised split R-hat of total abundance. At most 1.01 passes."}
      - {name: effective_draws, data_type: double, description: "The bulk effective sample size of total abundance. 400 or more passes."}
      - {name: divergences, data_type: integer, description: "Draws whose path diverged. At most 0.5% passes."}
      - {name: predictive_p_value, data_type: double, description: "The posterior predictive P-value of the Freeman-Tukey distance. 0.01 or more passes."}
      - {name: reason, data_type: varchar, description: '{{ doc("reason") }}'}
      - {name: note, data_type: varchar, description: "What was assumed, any warning, and why there is no projection."}
      - {name: has_warning, data_type: boolean, description: "Whether the note holds a warning that this week's figures may be wrong."}
