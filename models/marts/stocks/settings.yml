models:
  - name: settings
    description: >
      One row a setting that this build used, defaults included. A row with no stock is the
      workspace's, and one with a year overrides the stock's.
    data_tests:
      - grain: {arguments: {columns: [stock, year, setting]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: setting, data_type: varchar, description: "The key, with dots between its levels."}
      - {name: value, data_type: varchar, description: "Its value as text. A list is JSON."}
