models:
  - name: total_forecasts
    description: >
      One row a year and model: preseason forecasts and hindcasts of the run at all ages.
    data_tests:
      - grain: {arguments: {columns: [stock, year, model]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: model, data_type: varchar, description: '{{ doc("forecast_model") }}'}
      - {name: forecast, data_type: double, description: '{{ doc("forecast_fish") }}'}
      - {name: ci_lower, data_type: double, description: '{{ doc("ci_lower") }}'}
      - {name: ci_upper, data_type: double, description: '{{ doc("ci_upper") }}'}
      - {name: actual, data_type: double, description: '{{ doc("forecast_actual") }}'}
      - {name: previous_actual, data_type: double, description: '{{ doc("forecast_previous") }}'}
      - {name: target, data_type: varchar, description: '{{ doc("forecast_target") }}'}
      - {name: size_basis, data_type: varchar, description: '{{ doc("forecast_sizes") }}'}
      - {name: modelled_share, data_type: double, description: "The share of the forecast that is the model's own; the rest is recent averages."}
      - {name: is_hindcast, data_type: boolean, description: '{{ doc("is_hindcast") }}'}
      - {name: is_loaded, data_type: boolean, description: '{{ doc("forecast_is_loaded") }}'}
      - {name: reason, data_type: varchar, description: "Why a model has no forecast for the coming year."}
      - {name: note, data_type: varchar, description: '{{ doc("caveat") }}'}
      - {name: has_warning, data_type: boolean, description: '{{ doc("has_warning") }}'}
      - {name: line, data_type: varchar, description: '{{ doc("line") }}'}
