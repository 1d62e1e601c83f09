select * from {{ ref('int_radio_tests') }}
