{{ score_forecasts(
    ref('weekly_forecasts'),
    contest=['stock', 'stat_week', 'target', 'size_basis'],
    rivals=['model', 'series']
) }}
