models:
  - name: expansion_factors
    description: >
      One row an index that has years of directly measured escapement to compare it with.
    data_tests:
      - grain: {arguments: {columns: [stock, method, size_class]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: method, data_type: varchar, description: "The method of the index, such as aerial."}
      - {name: size_class, data_type: varchar, description: "The size class that the index counts."}
      - {name: escapement_size_classes, data_type: varchar, description: "The size classes of the escapement that it expands to."}
      - {name: form, data_type: varchar, description: "What is averaged: escapement_per_index or index_per_escapement."}
      - {name: mean_ratio, data_type: double, description: "The mean of the yearly ratios, in that form."}
      - {name: factor, data_type: double, description: "Fish in the escapement for each fish of the index."}
      - {name: se_prediction, data_type: double, description: "The standard error of the factor as a prediction for another year. NULL with one year."}
      - {name: n_years, data_type: integer, description: "The years averaged."}
      - {name: first_year, data_type: integer, description: "The first of them."}
      - {name: last_year, data_type: integer, description: "The last of them."}
      - {name: is_used, data_type: boolean, description: "Whether it has the years that expansion.min_years asks for."}
      - {name: se_factor, data_type: double, description: "The standard error of the mean factor: the part of se_prediction that all expanded years share."}
