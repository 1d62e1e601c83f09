models:
  - name: weekly_abundance
    description: >
      One row a stratum, usually a statistical week, of each Bayesian time-stratified fit. The estimates
      add up to the fit's total.
    data_tests:
      - grain: {arguments: {columns: [stock, year, size_class, part, stratum]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: size_class, data_type: varchar, description: '{{ doc("size_class") }}'}
      - {name: part, data_type: varchar, description: "all, or one side of a split by size."}
      - {name: stratum, data_type: integer, description: "The stratum's number: the statistical week, unless the files give their own strata."}
      - {name: marked, data_type: double, description: "Tags released in the stratum."}
      - {name: unmarked, data_type: double, description: "Untagged fish caught in it. NULL if they are not known, or the settings ignore them."}
      - {name: recaptured, data_type: double, description: "Tags recovered in it, less those of ignored releases."}
      - {name: is_fished, data_type: boolean, description: "Whether anything was caught. If not, the untagged fish come from the run curve."}
      - {name: estimate, data_type: double, description: "The posterior mean of the untagged fish that passed the recovery site, plus the tags released that did not drop out."}
      - {name: se, data_type: double, description: "The posterior standard deviation."}
      - {name: ci_lower, data_type: double, description: "The lower end of the central 95% credible interval."}
      - {name: ci_upper, data_type: double, description: "Its upper end."}
      - {name: untagged, data_type: double, description: "The posterior mean of the untagged fish alone."}
      - {name: untagged_se, data_type: double, description: "Its posterior standard deviation."}
      - {name: capture_probability, data_type: double, description: "The posterior mean chance that a passing fish was caught."}
      - {name: capture_probability_se, data_type: double, description: "Its posterior standard deviation."}
      - {name: cumulative_proportion, data_type: double, description: "The posterior mean share of the untagged fish that had passed by the stratum's end."}
      - {name: is_admissible, data_type: boolean, description: "Whether the fit passed every check. If not, do not use these figures."}
