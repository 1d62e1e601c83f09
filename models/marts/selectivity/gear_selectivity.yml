models:
  - name: gear_selectivity
    description: >
      One row a method and parameter of the selectivity of a stock's gear. A method that could not be
      fitted has one row, with a reason.
    data_tests:
      - grain: {arguments: {columns: [stock, method, parameter]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: method, data_type: varchar, description: "length, age_sex or age."}
      - {name: parameter, data_type: varchar, description: "tau, sigma, theta or lambda; a selectivity such as female_5; or a weight such as age_5, which is the inverse of a selectivity."}
      - {name: estimate, data_type: double, description: "Its value. Selectivities and weights are relative to the largest."}
      - {name: se, data_type: double, description: "The standard error: from the Hessian, or from resampled years for the age method. NULL for a parameter held fixed."}
      - {name: total_se, data_type: double, description: "The standard error with the selective gear's own sampling error added. Corrections carry this one."}
      - {name: basis, data_type: varchar, description: "fitted, or given in the settings."}
      - {name: years, data_type: varchar, description: "The years that it was fitted on."}
      - {name: is_selected, data_type: boolean, description: "Whether this method corrects the stock's samples."}
      - {name: reason, data_type: varchar, description: '{{ doc("reason") }}'}
