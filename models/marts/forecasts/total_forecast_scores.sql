{{ score_forecasts(ref('int_total_forecasts'), contest=['stock', 'target', 'size_basis'], rivals=['model']) }}
