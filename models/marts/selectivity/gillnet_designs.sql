select
    stock,
    meshes_in,
    sample_size,
    catch_rate,
    age_bias,
    age_mad,
    age_rejected,
    length_bias,
    length_mad,
    length_rejected,
    reason
from {{ ref('int_gillnet_designs') }}
