{{ with_warnings(ref('int_escapement'), 'escapement', note='reason') }}
