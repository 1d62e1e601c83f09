select
    * exclude (line, caveats),
    line
from ({{ with_warnings(ref('int_spawner_recruit'), 'spawner_recruit', year='null', part='figures.line') }})
