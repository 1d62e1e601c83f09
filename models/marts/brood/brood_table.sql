{{ with_warnings(ref('int_brood_table'), 'brood', year='figures.brood_year') }}
