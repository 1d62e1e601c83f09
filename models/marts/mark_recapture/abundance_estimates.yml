models:
  - name: abundance_estimates
    description: >
      One row a mark-recapture method that ran, for each year and size class. At most one is
      selected. They are rivals: never add them.
    data_tests:
      - grain: {arguments: {columns: [stock, year, size_class, method]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: size_class, data_type: varchar, description: '{{ doc("size_class") }}'}
      - {name: method, data_type: varchar, description: "chapman, darroch, darroch_pooled, schaefer, least_squares, size_stratified, sex_stratified, huggins, bayesian, proportion or genetic."}
      - {name: estimate, data_type: double, description: "Fish that passed the marking site. Use it only if is_admissible."}
      - {name: se, data_type: double, description: '{{ doc("se") }}'}
      - {name: ci_lower, data_type: double, description: '{{ doc("ci_lower") }}'}
      - {name: ci_upper, data_type: double, description: '{{ doc("ci_upper") }}'}
      - {name: cv, data_type: double, description: "The standard error as a fraction of the estimate."}
      - {name: relative_precision, data_type: double, description: "1.96 standard errors as a fraction of the estimate."}
      - {name: meets_objective, data_type: boolean, description: "Whether it is as precise as mark_recapture.objective asks. NULL if none is set."}
      - {name: bootstrap_se, data_type: double, description: "For chapman, the standard error from resampled capture histories. Its se is Seber's."}
      - {name: bootstrap_bias, data_type: double, description: "For chapman, the resampled mean less the estimate, as a fraction of the estimate."}
      - {name: marked, data_type: double, description: "Marks that count: those released, less any censored or of another stock."}
      - {name: inspected, data_type: double, description: "Fish examined in event 2, each once."}
      - {name: recaptured, data_type: double, description: "Examined fish that were marked."}
      - {name: is_admissible, data_type: boolean, description: "False if there is no estimate, or the fit is impossible, on a boundary or unconverged."}
      - {name: is_selected, data_type: boolean, description: "Whether this is the study's estimate."}
      - {name: reason, data_type: varchar, description: '{{ doc("reason") }}'}
      - {name: warning, data_type: varchar, description: "What makes an admissible estimate less sure than its interval says."}
