models:
  - name: load_findings
    description: >
      One row a finding of the guard in a load that is in force: a value set aside, a row left out, or a warning.
    data_tests:
      - grain: {arguments: {columns: [load_id, finding]}}
    columns:
      - {name: stock, data_type: varchar, description: "The row's stock. NULL for a row that is not data, in a file of several."}
      - {name: year, data_type: integer, description: "The row's year. NULL for a row that is not data, in a file of several."}
      - {name: load_id, data_type: integer, description: '{{ doc("load_id") }}'}
      - {name: finding, data_type: integer, description: "Its place among the load's findings, in the order of the file."}
      - {name: kind, data_type: varchar, description: "The kind that the file was loaded as."}
      - {name: file_name, data_type: varchar, description: "The loaded file."}
      - {name: source_sheet, data_type: varchar, description: '{{ doc("source_sheet") }}'}
      - {name: source_row, data_type: integer, description: '{{ doc("source_row") }}'}
      - {name: source_column, data_type: varchar, description: "The file's column, or the flag, that gave the value."}
      - {name: column_name, data_type: varchar, description: "The kind's column that it concerns. NULL for a whole row."}
      - {name: value, data_type: varchar, description: "The text as the file has it."}
      - {name: rule, data_type: varchar, description: "The rule's name in expectations/."}
      - {name: outcome, data_type: varchar, description: "set_aside (the value is NULL and the row stays), left_out (the row is not data) or warn (it is loaded as it stands)."}
      - {name: cause, data_type: varchar, description: "What is wrong with the value."}
      - {name: fix, data_type: varchar, description: "What to do about it."}
