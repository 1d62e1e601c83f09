models:
  - name: selectivity_deviations
    description: >
      One row a method and year in which both gears fished: how far the selective gear's composition is
      from the reference gear's.
    data_tests:
      - grain: {arguments: {columns: [stock, method, year]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: method, data_type: varchar, description: "length, age_sex or age."}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: n_classes, data_type: integer, description: "The classes compared: ages and sexes, or ages alone for the age method."}
      - {name: uncorrected_mad, data_type: double, description: "The mean absolute deviation of their proportions, as caught."}
      - {name: corrected_mad, data_type: double, description: "The same after the correction."}
