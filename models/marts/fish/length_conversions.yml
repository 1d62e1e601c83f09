models:
  - name: length_conversions
    description: >
      One row a stock, year and type of length other than mid-eye to fork that its fish have: the line that
      converts it, as mid-eye to fork = intercept + slope x length, in mm.
    data_tests:
      - grain: {arguments: {columns: [stock, year, length_type]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: length_type, data_type: varchar, description: "fork, poh (post-orbital hypural) or caf (cleithral arch to fork)."}
      - {name: basis, data_type: varchar, description: "settings or fitted. NULL if there is no line."}
      - {name: intercept, data_type: double, description: "Where the line meets zero length, in mm."}
      - {name: slope, data_type: double, description: "Mid-eye millimetres for each millimetre measured."}
      - {name: n_pairs, data_type: integer, description: "The stock's fish, of all years, measured both ways and fit to use."}
      - {name: n_outliers, data_type: integer, description: "Pairs left out because their ratio is over 15% from the median."}
      - {name: r_squared, data_type: double, description: "The share of variance that a fitted line explains."}
      - {name: reason, data_type: varchar, description: "Why there is no line, and so no converted length."}
