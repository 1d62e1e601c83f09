models:
  - name: forecast_scores
    description: >
      One row an age, footing and model: how its past forecasts by age did.
    data_tests:
      - grain: {arguments: {columns: [stock, age, target, size_basis, model]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: age, data_type: varchar, description: '{{ doc("age") }}'}
      - {name: target, data_type: varchar, description: '{{ doc("forecast_target") }}'}
      - {name: size_basis, data_type: varchar, description: '{{ doc("forecast_sizes") }}'}
      - {name: model, data_type: varchar, description: '{{ doc("forecast_model") }}'}
      - {name: n_years, data_type: integer, description: '{{ doc("score_n_years") }}'}
      - {name: mape, data_type: double, description: '{{ doc("score_mape") }}'}
      - {name: rmse, data_type: double, description: '{{ doc("score_rmse") }}'}
      - {name: mase, data_type: double, description: '{{ doc("score_mase") }}'}
      - {name: n_common_years, data_type: integer, description: '{{ doc("score_n_common_years") }}'}
      - {name: common_mape, data_type: double, description: '{{ doc("score_common") }}'}
      - {name: common_rmse, data_type: double, description: '{{ doc("score_common") }}'}
      - {name: common_mase, data_type: double, description: '{{ doc("score_common") }}'}
      - {name: mape_rank, data_type: integer, description: '{{ doc("score_rank") }}'}
      - {name: rmse_rank, data_type: integer, description: '{{ doc("score_rank") }}'}
      - {name: mase_rank, data_type: integer, description: '{{ doc("score_rank") }}'}
