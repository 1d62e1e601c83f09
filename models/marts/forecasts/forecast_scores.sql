-- An age that a model leaves to the recent average does not count for that model.
{{ score_forecasts(
    '(select * from ' ~ ref('forecasts') ~ ' where method = model)',
    contest=['stock', 'age', 'target', 'size_basis'],
    rivals=['model']
) }}
