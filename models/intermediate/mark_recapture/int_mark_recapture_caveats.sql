-- One row a stock-year and cause: the caveats of the selected estimates, why a study has none, and
-- the rows and settings that reach no estimate.
with selected as (
    select * from {{ ref('int_abundance') }}
    where is_selected
),

unestimated as (
    select
        stock,
        year,
        size_class,
        list_concat(
            [
                {
                    -- Marks alone are often loaded for their ages, and a small class often has no recaptures.
                    'level': if(studies.problem is not null or recaptured > marked, 'warning', 'note'),
                    'code': case
                        when studies.problem is not null then 'blank_tally'
                        when marked = 0 or inspected = 0 then 'unused_rows'
                        else 'no_estimate'
                    end,
                    'text': case
                        when studies.problem is not null then studies.problem
                        when inspected = 0 then 'The releases give no estimate, as no inspections are loaded.'
                        when marked = 0 then 'The inspections give no estimate, as no marked releases count.'
                        else 'The tags give no estimate. ' || pooled.problem
                    end
                }
            ],
            {{ at_level('list_concat(studies.gap_caveats, studies.caveats)', 'warning') }}
        ) as caveats
    from {{ ref('int_studies') }} as studies
    anti join selected using (stock, year, size_class)
    anti join (select stock, year from selected where size_class = 'all') using (stock, year)
    left join (
        select stock, year, size_class, problem from {{ ref('int_abundance') }}
        where method = 'chapman'
    ) as pooled using (stock, year, size_class)
),

figures as (
    select
        *,
        count(*) over (partition by stock, year) as n_classes
    from (select stock, year, size_class, caveats from selected union all by name from unestimated)
),

unnested as (
    select
        * exclude (caveats),
        unnest(list_filter(caveats, lambda caveat: caveat['text'] is not null), recursive := true)
    from figures
),

labelled as (
    select
        stock,
        year,
        level,
        code,
        if(
            count(distinct size_class) < n_classes or min(size_class) != 'all' and n_classes = 1,
            'For ' || string_agg(distinct size_class, ' and ' order by size_class) || ' fish: ',
            ''
        ) || text as sentence
    from unnested
    group by stock, year, level, code, text, n_classes
)

select
    stock,
    year,
    if(code = 'both_events_select', 'composition', 'mark_recapture') as subject,
    cast(null as varchar) as part,
    level,
    code,
    string_agg(sentence, ' ' order by sentence) as text
from labelled
group by all
union all by name
{{ caveat_rows(ref('int_unused_tagging'), 'mark_recapture') }}
