-- A model that forecasts by age has the sum of its ages for its total.
select
    stock,
    year,
    model,
    totals.forecast,
    sum(ages.forecast) as sum_of_ages
from {{ ref('total_forecasts') }} as totals
inner join {{ ref('forecasts') }} as ages using (stock, year, model)
where not totals.is_loaded and model != 'recent_average'
group by stock, year, model, totals.forecast
having abs(totals.forecast - sum_of_ages) > 1e-6 * (1 + totals.forecast)
