-- The run that the gillnet simulation fishes, unless the settings describe one: the ages and lengths
-- of all years' fish, leaving out harvest and any selective gear. A stock with none has a row of NULLs.
with stocks as (
    select stock from {{ ref('int_stocks') }}
    where len({{ setting('selectivity.gillnets.meshes_in', 'double[][]') }}) > 0
),

ages as (
    select
        stock,
        age,
        total_age,
        sum(n_fish) as share,
        sum(n_fish * length_mef_mm) / share as mean_mm,
        sqrt(greatest(sum(n_fish * length_mef_mm ** 2) / share - mean_mm ** 2, 0)) as sd_mm
    from {{ ref('int_eligible_fish') }}
    semi join stocks using (stock)
    where source != 'harvest' and not is_selective and age is not null and length_mef_mm between 0 and 2000
    group by stock, age, total_age
)

select * from stocks
left join ages using (stock)
