select
    * exclude (line, caveats, is_latest),
    line
from ({{ with_warnings(ref('int_weekly_forecasts'), 'weekly_forecasts', part='coalesce(series, model)') }})
