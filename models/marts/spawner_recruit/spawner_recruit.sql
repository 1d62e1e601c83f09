{{ with_warnings(ref('int_spawner_recruit'), 'spawner_recruit', year='null') }}
