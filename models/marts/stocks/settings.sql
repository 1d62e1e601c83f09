-- Settings as dotted keys: the workspace's, each stock's, and whatever a year changes.
with documents as (
    select
        stock,
        year,
        settings
    from {{ ref('int_settings') }}
    where scope in ('general', 'year')
    union all by name
    select * from {{ ref('int_stocks') }}
),

leaves as (
    select
        documents.stock,
        documents.year,
        replace(substr(tree.fullkey, 3), '"', '') as setting,
        json_extract_string(tree.value, '$') as value
    from documents, json_tree(documents.settings) as tree
    where tree.type != 'OBJECT' and not contains(tree.fullkey, '[')
)

select leaves.*
from leaves
anti join leaves as own
    on
        leaves.year is not null
        and own.year is null
        and leaves.stock = own.stock
        and leaves.setting = own.setting
        and leaves.value is not distinct from own.value
