-- What was decided of blanks, totals and corrections on the way in, each under the subject that it
-- bears on.
with subjects (kind, subject, figures) as (
    values
    ('asl', 'composition', 'age, sex and length samples'),
    ('compositions', 'composition', 'published proportions'),
    ('releases', 'mark_recapture', 'releases'),
    ('inspections', 'mark_recapture', 'inspections'),
    ('censored_tags', 'mark_recapture', 'censored tags'),
    ('harvest', 'harvest', 'harvest'),
    ('counts', 'counts', 'counts'),
    ('estimates', 'escapement', 'estimates'),
    ('limnology', 'limnology', 'lake profiles'),
    ('zooplankton', 'limnology', 'zooplankton tows')
),

-- A total may be out of date once some of the rows that were loaded with it are replaced.
corrected as (
    select distinct
        kind,
        stock,
        year,
        true as is_corrected
    from {{ source('ledger', 'slices') }}
    semi join {{ ref('stg_slices') }} using (load_id, stock, year)
    anti join {{ ref('stg_slices') }} as standing using (load_id, slice_id)
),

totals as (
    select
        stock,
        year,
        kind,
        if(
            (verdict = 'over' and is_corrected is null) or (verdict = 'added' and sum(claimed) < 0.1 * sum(summed)),
            'note', 'warning'
        ) as level,
        if(verdict in ('under', 'over'), 'total_' || verdict || '_parts', 'unlabelled_figure') as code,
        format(
            case verdict
                when 'under'
                    then 'A total of {:,.0f} fish in the {} is less than its parts, {:,.0f}, which are used. '
                        || 'Correct one or the other.'
                when 'over'
                    then 'A total of {:,.0f} fish in the {} is more than its known parts, {:,.0f}. '
                        || 'The difference is taken for its one blank part, or else added as a remainder.'
                        || if(is_corrected, ' Some parts were replaced since: correct the total too.', '')
                else
                    '{:,.0f} fish in the {} lack the fishery, site, size, age or week that {:,.0f} beside them have, '
                    || if(verdict = 'added', 'and are added to those. ', 'and are taken as their total. ')
                    || 'Write "total" or "unknown" in that column to say which they are.'
            end,
            sum(claimed), concat_ws(' ', {{ each_once('fishery_name', ' and ') }}, figures), sum(summed)
        ) as text
    from (select distinct * exclude (row_id, figure, se) from {{ ref('stg_totals') }})
    inner join subjects using (kind)
    left join corrected using (kind, stock, year)
    where verdict != 'agrees' and claimed > 0 and summed > 0
    group by stock, year, kind, figures, verdict, is_corrected
),

{# Each kind, with a column that can be left unknown, the rows in which that matters, and what follows. #}
{% set blanks = [
    ('asl', 'source', 'true', 'They are not used.'),
    ('compositions', 'source', 'true', 'They are not used.'),
    ('releases', 'source', 'true', 'They are taken as fish in the river.'),
    ('inspections', 'source', 'true', 'They are taken as spawners.'),
    ('releases', 'previously_sampled', 'true', 'They are taken as fish caught for the first time.'),
    ('inspections', 'previously_sampled', 'true', 'They are taken as fish examined for the first time.'),
    ('releases', 'marked', 'total_of is null', 'They are not counted as marks, so the estimate may be low.'),
    ('asl', 'length_type', 'length_mm is not null', 'Their lengths are not used.'),
    ('releases', 'length_type', 'length_mm is not null', 'Their lengths are not used.'),
    ('inspections', 'length_type', 'length_mm is not null', 'Their lengths are not used.'),
    ('counts', 'is_index', 'true', 'They are taken as counts of the whole stock.'),
    ('counts', 'period_minutes', 'counted_minutes is not null', 'They are taken as counts that were missed.'),
    ('zooplankton', 'subsample_fraction', 'count > 0 and density_per_m2 is null', 'They give no density.'),
    ('zooplankton', 'net_diameter_m', 'count > 0 and density_per_m2 is null', 'They give no density.'),
] %}
blank_cells as (
    {% for kind, name, matters, outcome in blanks %}
        select
            stock,
            year,
            '{{ kind }}' as kind,
            '{{ name }}' as name,
            '{{ outcome }}' as outcome,
            count(*) as n_rows
        from {{ current_rows(kind) }}
        where {{ name }} is null and {{ matters }}
        group by all
        union all
    {% endfor %}
    {% for kind, name, day in [
        ('limnology', 'site', 'date'), ('zooplankton', 'site', 'date'), ('zooplankton', 'tow', 'date, site')
    ] %}
        select
            stock,
            year,
            '{{ kind }}' as kind,
            '{{ name }}' as name,
            'Others of the day have one, so they count as a {{ name }} of their own.' as outcome,
            count(*) as n_rows
        from (
            select * from {{ current_rows(kind) }}
            qualify {{ name }} is null and count({{ name }}) over (partition by stock, {{ day }}) > 0
        )
        group by all
        union all
    {% endfor %}
    select
        stock,
        year,
        'asl' as kind,
        'n_fish' as name,
        'Those fish' || coalesce(', of age ' || {{ each_once('age', ', ') }} || ',', '')
        || ' are missing from the sample.' as outcome,
        count(*) as n_rows
    from {{ ref('stg_asl') }}
    where n_fish is null
    group by stock, year
),

blanks as (
    select
        stock,
        year,
        kind,
        if(name in ('length_type', 'period_minutes'), 'note', 'warning') as level,
        'blank_' || name as code,
        format(
            '{} is blank or unknown in {:,} row{} of the {}. {} Fill it in, or load with --set {}_codes=blank=VALUE.',
            name, n_rows, if(n_rows = 1, '', 's'), figures, outcome, name
        ) as text
    from blank_cells
    inner join subjects using (kind)
),

untagged as (
    select
        stock,
        year,
        'releases' as kind,
        sum(n_fish) filter (where not marked and marked_text is null) as n_untagged,
        if(n_untagged > sum(n_fish) / 2, 'warning', 'note') as level,
        'untagged_releases' as code,
        format(
            '{:,.0f} released fish have no tag where others do, and count as unmarked. '
            || 'If they carried a mark, give it in batch_mark, or give marked.', n_untagged
        ) as text
    from {{ current_rows('releases') }}
    where total_of is null
    group by stock, year
    having n_untagged > 0
),

tallied as (
    select
        stock,
        year,
        'releases' as kind,
        sum(n_fish) filter (where marked and coalesce(marked_text, tag, batch_mark) is null) as n_untagged,
        'warning' as level,
        'untagged_releases' as code,
        format(
            '{:,.0f} released fish in tallies have no tag where others do, and count as marked. '
            || 'Give marked, to say whether they were.', n_untagged
        ) as text
    from {{ current_rows('releases') }}
    where total_of is null
    group by stock, year
    having n_untagged > 0.05 * sum(n_fish) and sum(n_fish) filter (where tag is not null) > 0.1 * sum(n_fish)
),

unopened as (
    select
        stock,
        year,
        'harvest' as kind,
        'note' as level,
        'fishery_not_open' as code,
        'The harvest of ' || {{ each_once('fishery', ' and ') }} || ' is blank before its first year, '
        || 'so that fishery is taken as not yet open. Write ND if it is unknown.' as text
    from (
        select * from {{ current_rows('harvest') }}
        qualify {{ is_before_its_fishery() }}
    )
    group by stock, year
),

-- The size classes that a --replace took away, while it gave only some of the others.
dropped as (
    select
        stock,
        year,
        kind,
        'warning' as level,
        'class_dropped' as code,
        format(
            'A --replace dropped the {} fish from the {}, and gave none in their place. Undo load {} and '
            || 'load it with --amend to keep them, or undo load {} if they are not wanted.',
            {{ each_once('old.size_class', ' and ') }}, any_value(figures), max(kept.load_id), max(old.load_id)
        ) as text
    from (
        select
            *,
            list(size_class) over (partition by load_id, stock, year) as classes
        from {{ source('ledger', 'slices') }}
        anti join {{ source('ledger', 'retractions') }} using (load_id)
        anti join {{ source('ledger', 'withdrawals') }} using (load_id)
        where size_class != 'unknown'
    ) as old
    anti join {{ ref('stg_slices') }} using (kind, stock, year, size_class)
    inner join (
        select
            kind,
            stock,
            year,
            quantity,
            max(load_id) as load_id,
            list(size_class) as classes
        from {{ ref('stg_slices') }}
        group by all
        having count(size_class) = count(*)
    ) as kept using (kind, stock, year)
    inner join subjects using (kind)
    where
        old.quantity is not distinct from kept.quantity and coalesce(old.quantity, 'escapement') = 'escapement'
        and list_has_all(old.classes, kept.classes)
    group by stock, year, kind
),

-- What the reader found, where fish may be missing or counted twice for it.
found as (
    select
        slices.stock,
        slices.year,
        slices.kind,
        if(rule = 'file_is_read_again', 'note', 'warning') as level,
        rule as code,
        concat_ws(
            ' ',
            min(concat_ws(', ', file_name, 'row ' || source_row, source_column) || coalesce(': "' || value || '"', '')),
            min(cause) || '.', min(fix)
        ) as text
    from {{ source('ledger', 'findings') }} as findings
    inner join {{ source('ledger', 'loads') }} using (load_id)
    inner join {{ ref('stg_slices') }} as slices
        on
            findings.load_id = slices.load_id
            and coalesce(findings.stock = slices.stock, true)
            and coalesce(findings.year = slices.year, true)
    where
        rule in ('total_is_not_a_part', 'column_is_an_age', 'file_is_read_again')
        or (rule = 'estimate_is_of_one_site' and split_part(value, ' ', 1) != split_part(value, ' ', 3))
    group by slices.stock, slices.year, slices.kind, rule
),

light as (
    select
        stock,
        year,
        'limnology' as kind,
        'warning' as level,
        'weak_light_profile' as code,
        'Light on ' || {{ each_once("concat_ws(' at ', date, site)", ', ') }} || ': ' || note as text
    from {{ ref('lake_light') }}
    where note is not null and n_readings > 0
    group by stock, year, note
),

caveats as (
    {% for name in ['totals', 'blanks', 'untagged', 'tallied', 'unopened', 'dropped', 'found', 'light'] %}
        select
            stock,
            year,
            kind,
            level,
            code,
            text
        from {{ name }}
        {% if not loop.last %}union all{% endif %}
    {% endfor %}
)

select
    stock,
    year,
    subject,
    cast(null as varchar) as part,
    level,
    code,
    text
from caveats
inner join subjects using (kind)
