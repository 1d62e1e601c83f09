models:
  - name: forecasts
    description: >
      One row a year of return, age and model: preseason forecasts, and hindcasts of past years.
    data_tests:
      - grain: {arguments: {columns: [stock, year, age, model]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: brood_year, data_type: integer, description: '{{ doc("brood_year") }}'}
      - {name: age, data_type: varchar, description: '{{ doc("age") }}'}
      - {name: model, data_type: varchar, description: '{{ doc("forecast_model") }}'}
      - {name: forecast, data_type: double, description: '{{ doc("forecast_fish") }}'}
      - {name: ci_lower, data_type: double, description: '{{ doc("ci_lower") }}'}
      - {name: ci_upper, data_type: double, description: '{{ doc("ci_upper") }}'}
      - {name: actual, data_type: double, description: '{{ doc("forecast_actual") }}'}
      - {name: previous_actual, data_type: double, description: '{{ doc("forecast_previous") }}'}
      - {name: target, data_type: varchar, description: '{{ doc("forecast_target") }}'}
      - {name: size_basis, data_type: varchar, description: '{{ doc("forecast_sizes") }}'}
      - {name: method, data_type: varchar, description: "The model, or recent_average for an age that the model cannot forecast."}
      - {name: is_hindcast, data_type: boolean, description: '{{ doc("is_hindcast") }}'}
      - {name: is_loaded, data_type: boolean, description: '{{ doc("forecast_is_loaded") }}'}
      - {name: note, data_type: varchar, description: '{{ doc("caveat") }}'}
      - {name: has_warning, data_type: boolean, description: '{{ doc("has_warning") }}'}
      - {name: line, data_type: varchar, description: '{{ doc("line") }}'}
