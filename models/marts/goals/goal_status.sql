select
    * exclude (line, caveats),
    line
from ({{ with_warnings(ref('int_goal_status'), 'goals', part='figures.measure') }})
