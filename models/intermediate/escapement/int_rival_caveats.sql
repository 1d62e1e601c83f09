{{ config(materialized='view') }}

-- What the figures that were passed over say of the chosen ones. A warning needs a difference that is
-- both beyond their errors and large enough to matter.
with pairs as (
    select
        *,
        if(size_class = 'all', '', ' for ' || size_class || ' fish') as of_class
    from {{ ref('int_rival_figures') }}
),

overlaps_of as (
    select
        stock,
        size_class,
        series,
        rival,
        min(name) as name,
        min(rival_name) as rival_name,
        of_class,
        count(distinct year) as n_years,
        avg(log_ratio) as mean,
        sqrt(greatest(var_samp(log_ratio), avg(variance)) / n_years) as se
    from pairs
    where not has_expansion and series != rival
    group by all
),

chosen as (
    select * from {{ ref('int_escapement_choices') }}
    where is_selected and not is_minimum
),

used as (
    select
        stock,
        series,
        list(distinct year) as years
    from chosen
    group by all
),

-- Censuses at different sites are parts or rivals. They are rivals if they agree for years, or while one
-- takes over from the other.
agreeing as (
    select
        pairs.stock,
        pairs.series
    from pairs
    left join used as own on pairs.stock = own.stock and pairs.series = own.series
    left join used as other on pairs.stock = other.stock and rival = other.series
    where are_censuses
    group by all
    having
        median(abs(log_ratio)) < 0.1
        and (count(distinct year) >= 3 or (min(len(own.years)) >= 3 and min(len(other.years)) >= 3))
),

apart as (
    select distinct
        stock,
        year,
        [{
            'level': 'warning', 'code': 'censuses_not_added',
            'text': format(
                'Only the {} is used of these censuses: {}. If they count different fish, set counts.add_methods; '
                || 'if the same, pin one.', method, apart
            )
        }] as caveats
    from {{ ref('int_escapement_choices') }}
    inner join (select stock, year, size_class, method, apart from {{ ref('int_census_figures') }}) as censuses
        using (stock, year, size_class, method)
    anti join agreeing using (stock, series)
    where is_selected and basis = 'census' and not is_pinned and apart is not null
),

-- Loaded estimates are never added, so those of different streams would pass for rivals.
loaded_apart as (
    select
        stock,
        year,
        [{
            'level': 'warning', 'code': 'estimates_not_added',
            'text': format(
                'Only one is used of the loaded estimates for {}. If they are of different fish, load their sum; '
                || 'if of the same, pin a method.', {{ each_once('site', ' and ') }}
            )
        }] as caveats
    from {{ current_rows('estimates') }} as estimates
    semi join (select * from chosen where basis = 'estimate' and not is_pinned) as loaded using (stock, year)
    where quantity = 'escapement' and estimate is not null and site is not null
    group by stock, year, size_class
    having count(distinct {{ place_key('site') }}) > 1 and not bool_or({{ is_total_site('site') }})
),

passed_over as (
    select
        stock,
        year,
        -- A pin is a choice made in view of the rivals.
        if(is_pinned, 'note', 'warning') as level,
        [
            {
                'level': level, 'code': 'rival_contradicts',
                'text': case when abs(log_ratio) > greatest(3.5 * sqrt(variance), ln(1.25)) then format(
                    'The {} figure{}, {:,.0f}, is used, but the {} figure{} is {:,.0f}. They differ by more than '
                    || 'their errors can explain: check both, or pin a method.',
                    name, of_class, escapement, rival_name, if(name = rival_name, ' beside it', ''), rival_escapement
                ) end
            },
            {
                'level': level, 'code': 'rival_more_precise',
                'text': case when cv > 0.2 and rival_cv < cv / 3 and not has_expansion and not is_sum then format(
                    'The {} figure{} is used, with a CV of {:.0f}%, but the {} figure, {:,.0f}, has one of {:.0f}%: '
                    || 'pin a method to choose.', name, of_class, 100 * cv, rival_name, rival_escapement, 100 * rival_cv
                ) end
            }
        ] as caveats
    from (
        select * from pairs
        anti join apart on pairs.stock = apart.stock and pairs.year = apart.year and are_censuses
    )
    where is_selected and not (is_short and log_ratio < 0)
),

-- A few odd years are warned of, and not the long series that they interrupt.
switches as (
    select
        overlaps_of.stock,
        unnest(own.years) as year,
        [{
            'level': 'warning', 'code': 'method_switch',
            'text': format(
                'The escapement is the {} figure in this year and the {} figure in {} other{}, but in the {} years '
                || 'with both the first is {:.2f} times the second{}: load one calibrated series, or fit the years '
                || 'of one method.',
                name, rival_name, len(other.years), if(len(other.years) = 1, '', 's'), n_years, exp(mean), of_class
            )
        }] as caveats
    from overlaps_of
    inner join used as own using (stock, series)
    inner join used as other on overlaps_of.stock = other.stock and rival = other.series
    where
        n_years > 1 and abs(mean) > greatest((2.5 + 4 / (n_years - 1)) * se, ln(1.15))
        and len(other.years) >= len(own.years) / 2
        and not list_has_all(other.years, own.years)
    qualify
        row_number() over (partition by overlaps_of.stock, own.series, rival order by abs(mean) desc, size_class) = 1
)

{{ caveat_rows('apart', 'escapement') }}
union all
{{ caveat_rows('loaded_apart', 'escapement') }}
union all
{{ caveat_rows('passed_over', 'escapement') }}
union all
{{ caveat_rows('switches', 'escapement') }}
