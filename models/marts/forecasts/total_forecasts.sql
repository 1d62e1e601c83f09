{{ with_warnings(ref('int_total_forecasts'), 'forecasts', part="figures.model") }}
