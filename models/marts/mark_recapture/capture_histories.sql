-- More recaptures than marks would leave fewer than no fish; abundance_estimates says so.
select * from {{ ref('int_capture_histories') }}
where n_fish > 0
