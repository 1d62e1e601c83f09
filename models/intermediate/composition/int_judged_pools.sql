{{ config(materialized='view') }}

-- The pools by which a sample is judged: those of its aged fish, or of the sexed where none are aged.
select * from {{ ref('int_sample_pools') }}
semi join (select * from {{ ref('int_sample_designs') }} where is_best) as designs using (design_id)
where breakdown in ('age', 'sex')
qualify breakdown = min(breakdown) over (partition by design_id)
