{{ score_forecasts(ref('total_forecasts'), contest=['stock', 'target', 'size_basis'], rivals=['model']) }}
