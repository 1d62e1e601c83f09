models:
  - name: huggins_models
    description: >
      One row a model of capture probability by length, for each study that ran Huggins' method.
    data_tests:
      - grain: {arguments: {columns: [stock, year, size_class, model]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: size_class, data_type: varchar, description: '{{ doc("size_class") }}'}
      - {name: model, data_type: varchar, description: "time_only, common_slope, event_slopes or event_quadratics."}
      - {name: n_parameters, data_type: integer, description: "Its coefficients."}
      - {name: log_likelihood, data_type: double, description: "The conditional log-likelihood."}
      - {name: aic, data_type: double, description: "Akaike's criterion."}
      - {name: estimate, data_type: double, description: "Abundance under this model, before any correction for dropout."}
      - {name: se, data_type: double, description: '{{ doc("se") }}'}
      - {name: is_best, data_type: boolean, description: "Whether it has the lowest AIC, and so is the huggins row of abundance_estimates."}
      - {name: reason, data_type: varchar, description: "Why it could not be fitted."}
