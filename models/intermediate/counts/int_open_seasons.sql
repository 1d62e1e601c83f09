-- Counts that may still be under way: those of a stock's last year that have fish projected past
-- their last day. The warehouse does not know today's date, so it cannot tell them from a weir lost.
with last_counts as (
    select * from {{ ref('int_season_counts') }}
    qualify year = max(year) over (partition by stock) and projected >= 0.5
),

-- A census that is added to another has both methods in its name.
chosen as (
    select
        stock,
        year,
        unnest(string_split(method, ' + ')) as method,
        size_class,
        basis
    from {{ ref('escapement_candidates') }}
    where is_selected
)

select
    stock,
    year,
    method,
    size_class,
    is_census,
    projected,
    is_census and coalesce(chosen.basis = 'census', false) as is_escapement
from last_counts
left join chosen using (stock, year, method, size_class)
where not exists (select 1 from chosen as later where later.stock = last_counts.stock and later.year > last_counts.year)
