models:
  - name: spawner_recruit
    description: >
      One row a Ricker model, parameter and basis, with its 90% interval; for a stock of one age, on each line.
    data_tests:
      - grain: {arguments: {columns: [stock, model, parameter, basis, line]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: model, data_type: varchar, description: '{{ doc("ricker_model") }}'}
      - {name: parameter, data_type: varchar, description: "ln_alpha, beta, sigma, phi (AR(1) alone), s_msy, u_msy, s_max, s_eq, s_gen or msy."}
      - {name: basis, data_type: varchar, description: '{{ doc("ricker_basis") }}'}
      - {name: estimate, data_type: double, description: "The estimate. beta, sigma, phi and s_max are the same on both bases."}
      - {name: ci_lower, data_type: double, description: "The lower end of the 90% interval, which includes the known measurement error."}
      - {name: ci_upper, data_type: double, description: "The upper end of the 90% interval. NULL if it has no bound."}
      - {name: n_broods, data_type: integer, description: "The broods that the fit can use."}
      - {name: first_brood_year, data_type: integer, description: "The first of them."}
      - {name: last_brood_year, data_type: integer, description: "The last of them."}
      - {name: includes_harvest, data_type: boolean, description: '{{ doc("includes_harvest") }}'}
      - {name: reason, data_type: varchar, description: "Why there is no estimate."}
      - {name: note, data_type: varchar, description: '{{ doc("caveat") }}'}
      - {name: has_warning, data_type: boolean, description: '{{ doc("has_warning") }}'}
      - {name: line, data_type: varchar, description: '{{ doc("line") }}'}
