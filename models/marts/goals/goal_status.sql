{{ with_warnings(ref('int_goal_status'), 'goals', part="figures.measure") }}
