models:
  - name: sites
    description: >
      One row a place at which a stock was counted, sampled or tagged.
    data_tests:
      - grain: {arguments: {columns: [stock, site]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: site, data_type: varchar, description: '{{ doc("site") }}'}
      - {name: kinds, data_type: varchar, description: "The kinds of table loaded for it, such as asl, counts."}
      - {name: first_year, data_type: integer, description: "The first year with anything loaded for it."}
      - {name: last_year, data_type: integer, description: "The last year with anything loaded for it."}
      - {name: n_years, data_type: integer, description: "How many years have something loaded for it."}
