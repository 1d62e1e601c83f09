-- A table, so that which loads are in force is worked out once.
{{ config(materialized='table') }}

select * from {{ source('ledger', 'current_slices') }}
