-- Mid-eye to fork = intercept + slope x another length. The settings give the line, or least squares
-- over every year's fish that were measured both ways.
{% set length_types = ['fork', 'poh', 'caf'] %}

with pairs as (
    {% for length_type in length_types %}
        select
            stock,
            '{{ length_type }}' as length_type,
            {{ length_type }}_length_mm as other_mm,
            mef_length_mm as mef_mm
        from {{ ref('stg_second_lengths') }}
        where other_mm is not null and mef_mm is not null
        {% if not loop.last %}union all{% endif %}
    {% endfor %}
),

-- One slip of the pen would tilt the line, so a pair must be within 15% of the usual ratio.
judged as (
    select
        *,
        abs(mef_mm / other_mm / median(mef_mm / other_mm) over (partition by stock, length_type) - 1) <= 0.15
            as is_used
    from pairs
),

fits as (
    select
        stock,
        length_type,
        cast(count(*) filter (where is_used) as integer) as n_pairs,
        cast(count(*) filter (where not is_used) as integer) as n_outliers,
        regr_intercept(mef_mm, other_mm order by other_mm, mef_mm) filter (where is_used) as intercept,
        regr_slope(mef_mm, other_mm order by other_mm, mef_mm) filter (where is_used) as slope,
        regr_r2(mef_mm, other_mm order by other_mm, mef_mm) filter (where is_used) as r_squared
    from judged
    group by all
),

given as (
    {% for length_type in length_types %}
        select
            stock,
            year,
            '{{ length_type }}' as length_type,
            {{ setting('lengths.' ~ length_type ~ '.intercept', 'double') }} as intercept,
            {{ setting('lengths.' ~ length_type ~ '.slope', 'double') }} as slope,
            {{ setting('lengths.min_pairs', 'integer') }} as min_pairs,
            {{ setting('lengths.min_r_squared', 'double') }} as min_r_squared
        from {{ ref('int_stock_years') }}
        {% if not loop.last %}union all{% endif %}
    {% endfor %}
)

select
    stock,
    year,
    length_type,
    case
        when given.slope is not null then 'settings'
        when
            fits.n_pairs >= given.min_pairs and isfinite(fits.slope) and fits.slope > 0
            and fits.r_squared >= given.min_r_squared
            then 'fitted'
    end as basis,
    case basis when 'settings' then given.intercept when 'fitted' then fits.intercept end as intercept,
    case basis when 'settings' then given.slope when 'fitted' then fits.slope end as slope,
    coalesce(fits.n_pairs, 0) as n_pairs,
    coalesce(fits.n_outliers, 0) as n_outliers,
    case when basis = 'fitted' then fits.r_squared end as r_squared,
    case
        when basis is null
            then
                if(
                    fits.n_pairs >= given.min_pairs,
                    'The fish measured both ways do not lie on a line.',
                    'Fewer than ' || given.min_pairs || ' fish were measured both ways.'
                ) || ' Give lengths.' || length_type || ' an intercept and a slope in the settings.'
    end as reason
from given
left join fits using (stock, length_type)
