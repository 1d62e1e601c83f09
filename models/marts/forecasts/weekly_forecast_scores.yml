models:
  - name: weekly_forecast_scores
    description: >
      One row a statistical week, footing, model and index: how its past in-season forecasts did.
    data_tests:
      - grain: {arguments: {columns: [stock, stat_week, target, size_basis, model, series]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: stat_week, data_type: integer, description: '{{ doc("stat_week") }}'}
      - {name: target, data_type: varchar, description: '{{ doc("forecast_target") }}'}
      - {name: size_basis, data_type: varchar, description: '{{ doc("forecast_sizes") }}'}
      - {name: model, data_type: varchar, description: '{{ doc("forecast_model") }}'}
      - {name: series, data_type: varchar, description: '{{ doc("forecast_series") }}'}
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
