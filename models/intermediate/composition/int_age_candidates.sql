-- Every composition that a source and fishery has of its own, and which one is used. `breakdown` is
-- age, total_age, age_sex or sex. `n_fish_se` is given by methods that know better than Goodman's
-- product of `total` and the proportion. A method that failed has one row, with no proportion,
-- and the biased composition that it would have put right is not used in its place.
with candidates as (
    select * from {{ ref('int_ages_loaded') }}
    union all by name
    select * from {{ ref('int_ages_sampled') }}
    union all by name
    select
        *,
        'all' as fishery
    from {{ ref('int_ages_corrected') }}
),

unmatched as (
    select stock
    from {{ ref('int_gear_samples') }}
    group by stock
    having not bool_or(is_selective)
),

ranked as (
    select
        candidates.* exclude (is_best, note),
        case
            when method in ('estimates', 'harvest_by_age') then 1
            when method = 'compositions' then 2
            when gears.is_corrected then case when starts_with(method, 'selectivity') then 3 end
            when is_best then 4
            when method = 'uncorrected' then 5
        end as preference,
        nullif(concat_ws(
            ' ',
            note,
            case
                when preference >= 4 and (method = 'uncorrected' or not gears.has_other_fish)
                    then 'The gear is selective, and selectivity.correct_years leaves this year out.'
                when unmatched.stock is not null and is_best
                    then 'No sample has the gear in selectivity.gear, so nothing is corrected.'
            end
        ), '') as note
    from candidates
    left join {{ ref('int_selective_years') }} as gears using (stock, year, source)
    left join unmatched using (stock)
)

select
    * exclude (preference),
    coalesce(preference = min(preference) over (partition by stock, year, source, fishery, breakdown), false)
    and proportion is not null as is_selected
from ranked
