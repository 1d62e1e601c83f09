models:
  - name: weekly_forecasts
    description: >
      One row a year, statistical week, model, index and target: the whole run as forecast at the end of
      that week.
    data_tests:
      - grain: {arguments: {columns: [stock, year, stat_week, model, series, target]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: stat_week, data_type: integer, description: '{{ doc("stat_week") }}'}
      - {name: model, data_type: varchar, description: '{{ doc("forecast_model") }}'}
      - {name: series, data_type: varchar, description: '{{ doc("forecast_series") }}'}
      - {name: cumulative, data_type: double, description: "The index's weekly CPUE, or catch, summed to this week, less any weeks that note names."}
      - {name: forecast, data_type: double, description: '{{ doc("forecast_fish") }}'}
      - {name: ci_lower, data_type: double, description: '{{ doc("ci_lower") }}'}
      - {name: ci_upper, data_type: double, description: '{{ doc("ci_upper") }}'}
      - {name: actual, data_type: double, description: '{{ doc("forecast_actual") }}'}
      - {name: previous_actual, data_type: double, description: '{{ doc("forecast_previous") }}'}
      - {name: target, data_type: varchar, description: '{{ doc("forecast_target") }}'}
      - {name: size_basis, data_type: varchar, description: '{{ doc("forecast_sizes") }}'}
      - {name: is_loaded, data_type: boolean, description: '{{ doc("forecast_is_loaded") }}'}
      - {name: note, data_type: varchar, description: '{{ doc("caveat") }}'}
      - {name: has_warning, data_type: boolean, description: '{{ doc("has_warning") }}'}
      - {name: line, data_type: varchar, description: '{{ doc("line") }}'}
