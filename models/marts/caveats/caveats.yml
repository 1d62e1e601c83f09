models:
  - name: caveats
    description: >
      One row a caveat, under the subject and year in which it arises. figure_caveats follows each to the
      figures that rest on it.
    data_tests:
      - grain: {arguments: {columns: [stock, year, subject, code, level, text]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: year, data_type: integer, description: "The year of the run, or the brood year for the subject brood. NULL for all years."}
      - {name: subject, data_type: varchar, description: "What it concerns, such as counts, harvest, escapement or brood. Unused rows are under loads, and unused settings under settings."}
      - {name: code, data_type: varchar, description: '{{ doc("caveat_code") }}'}
      - {name: level, data_type: varchar, description: '{{ doc("caveat_level") }}'}
      - {name: text, data_type: varchar, description: '{{ doc("caveat_text") }}'}
