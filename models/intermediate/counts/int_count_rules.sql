-- The settings of counts for each stock-year, as columns.
select
    stock,
    year,
    coalesce({{ setting('counts.fill', 'boolean') }}, true) as fills,
    {{ setting('counts.absent_days') }} = 'zero' as is_absent_zero,
    {{ setting('counts.min_tail_share', 'double') }} as min_tail_share,
    {{ setting('counts.history_years', 'integer') }} as history_years,
    {{ setting('counts.pool_surveys', 'boolean') }} as pools_surveys,
    {{ setting('counts.apportion', 'boolean') }} as apportions,
    {{ setting('expansion.index') }} as expanded_method,
    {{ setting('counts.index_sites', 'varchar[]') }} as listed_sites
from {{ ref('int_stock_years') }}
