-- The caveats of each run and each brood, with the loaded figures and settings that reach neither.
with aged as (
    select
        stock,
        year,
        year_caveats as caveats
    from {{ ref('int_aged_years') }}
),

-- A run and its ages may have the same caveat, or two with one cause.
runs as (
    select * from (
        {{ caveat_rows('aged', 'run') }}
        union
        {{ caveat_rows(ref('int_run_table'), 'run') }}
    )
    qualify row_number() over (partition by stock, year, code order by level desc, text desc) = 1
),

loaded as (
    select
        *,
        if(quantity = 'recruits', 'brood', 'run') as subject
    from {{ ref('int_loaded_totals') }}
    where quantity in ('total_run', 'recruits')
),

series as (
    select
        stock,
        year,
        subject,
        method,
        {{ sum_if_known('estimate') }} as estimate
    from (select * from loaded qualify {{ total_or_its_classes('stock, year, quantity, method') }})
    group by all
),

rivals as (
    select
        stock,
        year,
        subject,
        [{
            'level': if(max(estimate) > 1.25 * min(estimate), 'warning', 'note'), 'code': 'unused_rows',
            'text': format(
                'Of several loaded figures ({}), only one is used: undo the loads of those not meant.',
                {{ each_once("format('{} {:,.0f}', method, estimate)", '; ') }}
            )
        }] as caveats
    from series
    group by stock, year, subject
    having count(estimate) > 1
),

doubts as (
    select
        stock,
        year,
        subject,
        -- A brood compares its total with its ages itself.
        list_filter(
            caveats, lambda caveat: caveat['level'] = 'warning' and (subject = 'run' or estimate is null)
        ) as caveats
    from loaded
    semi join (
        select stock, year, 'run' as subject, method from {{ ref('int_loaded_runs') }} where source = 'run'
        union all
        select stock, brood_year as year, 'brood' as subject, method from {{ ref('int_loaded_recruits') }}
    ) as used using (stock, year, subject, method)
    union all
    select * from rivals
),

outlying as (
    select * from {{ ref('int_outlying_years') }}
),

unfilled as (
    select
        stock,
        year,
        [{
            'level': 'note', 'code': 'unused_setting',
            'text': 'brood.fill_ages gives ' || year || ' no ages: it needs three aged years that cover the same sizes.'
        }] as caveats
    from {{ ref('int_run_table') }}
    inner join {{ ref('int_stock_years') }} using (stock, year)
    anti join aged using (stock, year)
    where {{ setting('brood.fill_ages') }} != 'none' and run > 0 and method != 'brood_table'
),

unseen_jacks as (
    select
        stock,
        [{
            'level': 'note', 'code': 'unused_setting',
            'text': 'brood.jack_ages names ' || {{ each_once('age', ', ') }} || ', which no fish of the stock has.'
        }] as caveats
    from (select stock, unnest({{ setting('brood.jack_ages', 'varchar[]') }}) as age from {{ ref('int_stocks') }})
    anti join {{ ref('int_jack_ages') }} using (stock, age)
    group by stock
)

select * from runs
union
{{ caveat_rows(ref('int_brood_table'), 'brood', year='brood_year') }}
{% for subject in ['run', 'brood'] %}
    union
    {{ caveat_rows("(select * from doubts where subject = '" ~ subject ~ "')", subject) }}
{% endfor %}
union
{{ caveat_rows('unfilled', 'run') }}
{% for subject in ['escapement', 'run'] %}
    union
    {{ caveat_rows("(select * from outlying where subject = '" ~ subject ~ "')", subject) }}
{% endfor %}
union
{{ caveat_rows('unseen_jacks', 'brood', year='null') }}
