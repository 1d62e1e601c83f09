models:
  - name: stocks
    description: >
      One row a loaded stock.
    data_tests:
      - grain: {arguments: {columns: [stock]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: name, data_type: varchar, description: "Its name in the settings, else the stock itself."}
      - {name: first_year, data_type: integer, description: "The first year with anything but a goal loaded."}
      - {name: last_year, data_type: integer, description: "The last year with anything but a goal loaded."}
