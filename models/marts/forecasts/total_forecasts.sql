select
    * exclude (line, caveats),
    line
from ({{ with_warnings(ref('int_total_forecasts'), 'forecasts', part='figures.model') }})
