models:
  - name: mean_length_by_age
    description: >
      One row a year, source and age, with the sexes combined. Lengths are mid-eye to fork, and are not
      corrected for gear.
    data_tests:
      - grain: {arguments: {columns: [stock, year, source, age]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: source, data_type: varchar, description: '{{ doc("source") }}'}
      - {name: age, data_type: varchar, description: '{{ doc("age") }}'}
      - {name: total_age, data_type: integer, description: '{{ doc("total_age") }}'}
      - {name: mean_length_mm, data_type: double, description: "The mean, weighted as the sample's ages are."}
      - {name: se, data_type: double, description: '{{ doc("se") }}'}
      - {name: sd_mm, data_type: double, description: "The standard deviation of the measured fish, unweighted."}
      - {name: sample_size, data_type: double, description: "The measured fish of this row."}
      - {name: method, data_type: varchar, description: '{{ doc("composition_method") }}'}
