select
    * exclude (caveats, harvest_covariance),
    {{ caveat_text() }} as reason
from {{ ref('int_genetic_abundance') }}
