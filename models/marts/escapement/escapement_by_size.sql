-- The selected figures, and beside them any size class that was studied and has no figure.
with selected as (
    select * exclude (is_selected)
    from {{ ref('escapement_candidates') }}
    where is_selected
),

whole_years as (
    select * from selected
    where size_class = 'all'
),

failed as (
    select
        stock,
        year,
        size_class,
        false as is_minimum,
        string_agg(distinct reason, ' ' order by reason) as reason
    from {{ ref('escapement_candidates') }}
    anti join selected using (stock, year, size_class)
    anti join whole_years using (stock, year)
    -- A study's other methods fail with its pooled estimate, and would only repeat the cause.
    where basis != 'mark_recapture' or method in ('chapman', 'genetic')
    group by stock, year, size_class
    qualify size_class != 'all' or count(*) over (partition by stock, year) = 1
)

select * from selected
union all by name
select failed.* from failed
anti join selected
    on failed.stock = selected.stock and failed.year = selected.year and failed.size_class = 'all'
