-- A year has a status or a reason, and its status is that of the figure shown.
select * from {{ ref('goal_status') }}
where
    (status is null) = (reason is null)
    or status != case when observed < goal_lower then 'below' when observed > goal_upper then 'above' else 'within' end
