-- What each tagging study's tests mean for the escapement's sample (Weller and Evans 2009, Appendix A1).
-- Released fish replace those of a second event that selected. Otherwise they join them, unless there
-- are `asl` fish, or some of the inriver run was harvested. Where that harvest can be taken from the
-- released fish of every class, `is_subtracted`, the escapement needs no sample.
with events as (
    select
        events.stock,
        events.year,
        events.size_class,
        uses_releases,
        uses_inspections,
        sum(if(kind = 'releases' and source = 'inriver' and not is_selective, n_aged, 0)) as n_released,
        sum(if(source = 'escapement' and is_used, n_aged, 0)) as n_second,
        bool_or(source = 'escapement' and is_used and is_apart and n_of_kind > 0) as has_own_asl,
        {% for event, kind in [('first', 'releases'), ('second', 'inspections')] %}
            sum(n_measured) filter (where kind = '{{ kind }}') as {{ event }}_n,
            sum(length_sum) filter (where kind = '{{ kind }}') / {{ event }}_n as {{ event }}_mm,
            sum(length_squares) filter (where kind = '{{ kind }}') / {{ event }}_n - {{ event }}_mm ** 2
                as {{ event }}_variance,
        {% endfor %}
    from {{ ref('int_composition_events') }} as events
    inner join {{ ref('int_sample_kinds') }} as kinds
        on
            events.stock = kinds.stock
            and events.year = kinds.year
            and (events.size_class in (kinds.size_class, 'all') or kinds.size_class = 'all')
    where kinds.source != 'harvest'
    group by events.stock, events.year, events.size_class, uses_releases, uses_inspections
),

harvested as (
    select distinct
        stock,
        year
    from {{ ref('int_harvest_parts') }}
    where is_inriver
),

decided as (
    select
        events.*,
        harvested.stock is not null as is_harvested,
        uses_releases and n_released > 0 and not {{ is_stray('n_released', 'n_second') }} and not has_own_asl
        and not (uses_inspections and is_harvested) as takes_releases,
        -- A test alone rejects one sound study in twenty, so a warning asks for a plain difference too.
        coalesce((first_mm - second_mm) ** 2 > greatest(
            16 * (first_variance / first_n + second_variance / second_n), (first_variance + second_variance) / 32
        ), false) as do_lengths_differ
    from events
    left join harvested using (stock, year)
),

subtracted as (
    select
        classes.stock,
        classes.year
    from {{ ref('int_source_classes') }} as classes
    left join decided
        on
            classes.stock = decided.stock
            and classes.year = decided.year
            and decided.size_class in (classes.size_class, 'all')
    where classes.source = 'escapement'
    group by all
    having bool_and(coalesce(takes_releases and is_harvested, false))
)

select
    stock,
    year,
    size_class,
    uses_inspections,
    takes_releases,
    subtracted.stock is not null as is_subtracted,
    do_lengths_differ and is_first_event_selective as are_releases_biased,
    do_lengths_differ and is_second_event_selective and not takes_releases
    and (uses_inspections or not has_own_asl) as are_inspections_biased
from decided
left join subtracted using (stock, year)
inner join (
    select * from {{ ref('int_study_results') }}
    where record = 'study'
) as results using (stock, year, size_class)
