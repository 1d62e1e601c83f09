{{ with_warnings(ref('int_run_table'), 'run') }}
