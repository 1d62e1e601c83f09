select
    * exclude (caveats),
    {{ caveat_text() }} as reason
from {{ ref('int_genetic_abundance') }}
