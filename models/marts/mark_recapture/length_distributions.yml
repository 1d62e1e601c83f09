models:
  - name: length_distributions
    description: >
      One row a length in a study: the samples that the Kolmogorov-Smirnov tests compare.
    data_tests:
      - grain: {arguments: {columns: [stock, year, size_class, length_mm]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: size_class, data_type: varchar, description: '{{ doc("size_class") }}'}
      - {name: length_mm, data_type: double, description: "Mid-eye to fork, or as measured if none of the study's lengths can be converted."}
      - {name: marked, data_type: double, description: "Fish of this length marked in event 1."}
      - {name: inspected, data_type: double, description: "Fish of this length examined in event 2."}
      - {name: recaptured, data_type: double, description: "Recaptures that had this length when they were marked."}
