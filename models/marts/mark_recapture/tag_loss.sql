with recaptures as (
    select
        stock,
        year,
        coalesce(size_class, if(count(size_class) over (partition by stock, year) > 0, 'unknown', 'all')) as class,
        tag_status,
        n_fish
    from {{ ref('int_inspected') }}
    where tag_status is not null
)

select
    stock,
    year,
    class as size_class,
    sum(n_fish) as recaptured,
    sum(if(tag_status = 'lost', n_fish, 0)) as lost,
    sum(if(tag_status = 'misread', n_fish, 0)) as misread,
    lost / recaptured as loss_rate,
    sqrt({{ proportion_variance('loss_rate', 'recaptured') }}) as se
from recaptures
group by stock, year, class
