select
    * exclude (line, years, caveats),
    line
from ({{ with_warnings(ref('int_percentile_goals'), 'percentile_goals', year='null', part='figures.measure') }})
