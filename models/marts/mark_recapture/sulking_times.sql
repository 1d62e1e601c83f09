-- The time from a tagged fish's release to its next capture at a marking site. Without both times of
-- day it is in whole days, and a repeat on the same day tells nothing.
with captures as (
    select distinct
        stock,
        year,
        concat_ws(
            ' ',
            if(min(tag_color) over number != max(tag_color) over number, upper(tag_color), null),
            min(upper(tag)) over number
        ) as tag,
        date,
        time
    from {{ ref('stg_releases') }}
    where tag is not null and date is not null
    window number as (partition by stock, year, {{ tag_key('tag') }})
),

pairs as (
    select
        *,
        cast(row_number() over one_tag - 1 as integer) as recapture,
        lag(date) over one_tag as release_date,
        lag(time) over one_tag as release_time
    from captures
    window one_tag as (partition by stock, year, tag order by date, time)
)

select
    stock,
    year,
    tag,
    recapture,
    release_date,
    date as recapture_date,
    date - release_date + coalesce(date_diff('second', release_time, time) / 86400, 0) as sulk_days
from pairs
-- A tag that many fish share is a batch mark, and names no fish.
anti join (select distinct stock, year, upper(batch_mark) as tag from {{ ref('int_released') }} where tag is null)
    as batches using (stock, year, tag)
where sulk_days > 0
