models:
  - name: bayesian_fits
    description: >
      One row a Bayesian time-stratified fit, with its checks and run timing. A study split by size has
      a row for each part, and their sum is in abundance_estimates.
    data_tests:
      - grain: {arguments: {columns: [stock, year, size_class, part]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: size_class, data_type: varchar, description: '{{ doc("size_class") }}'}
      - {name: part, data_type: varchar, description: "all, or one side of a split by size."}
      - {name: model, data_type: varchar, description: "diagonal or non_diagonal, followed by _dropout where tags drop out."}
      - {name: estimate, data_type: double, description: "The posterior mean of total abundance."}
      - {name: se, data_type: double, description: "The posterior standard deviation."}
      - {name: ci_lower, data_type: double, description: "The lower end of the central 95% credible interval."}
      - {name: ci_upper, data_type: double, description: "Its upper end."}
      - {name: is_admissible, data_type: boolean, description: "Whether the fit passed every check. If not, it is never selected."}
      - {name: draws, data_type: integer, description: "The draws kept, over four chains."}
      - {name: r_hat, data_type: double, description: "The rank-normalised split R-hat of total abundance. At most 1.01 passes."}
      - {name: effective_draws, data_type: double, description: "The bulk effective sample size of total abundance. 400 or more passes."}
      - {name: divergences, data_type: integer, description: "Draws whose path diverged. At most 0.5% passes."}
      - {name: predictive_p_value, data_type: double, description: "The posterior predictive P-value of the Freeman-Tukey distance. 0.01 or more passes."}
      - {name: stratum_r_hat, data_type: double, description: "The largest R-hat of any stratum's abundance. At most 1.05 passes."}
      - {name: max_lag, data_type: integer, description: "The most strata between a release and its recapture."}
      - {name: mean_lag, data_type: double, description: "The mean strata that a tag took to reach the recovery site."}
      - {name: first_quartile_passage, data_type: double, description: "When a quarter of the untagged fish had passed the recovery site. 28.5 is the middle of stratum 28."}
      - {name: first_quartile_passage_se, data_type: double, description: "Its posterior standard deviation, in strata."}
      - {name: median_passage, data_type: double, description: "When half of the untagged fish had passed the recovery site. 28.5 is the middle of stratum 28."}
      - {name: median_passage_se, data_type: double, description: "Its posterior standard deviation, in strata."}
      - {name: third_quartile_passage, data_type: double, description: "When three quarters of the untagged fish had passed the recovery site. 28.5 is the middle of stratum 28."}
      - {name: third_quartile_passage_se, data_type: double, description: "Its posterior standard deviation, in strata."}
      - {name: reason, data_type: varchar, description: "Which checks failed, or why there is no fit."}
      - {name: note, data_type: varchar, description: "What was assumed, spread or ignored."}
      - {name: warning, data_type: varchar, description: "Where the estimate rests on little, or on counts that are blank or look wrong."}
