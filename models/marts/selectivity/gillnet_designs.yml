models:
  - name: gillnet_designs
    description: >
      One row a set of mesh sizes and a sample size: how well simulated catches represent a run.
    data_tests:
      - grain: {arguments: {columns: [stock, meshes_in, sample_size]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: meshes_in, data_type: varchar, description: "The stretched meshes in inches, fished equally; `random` for a sample with no selectivity."}
      - {name: sample_size, data_type: integer, description: "The fish caught in a season."}
      - {name: catch_rate, data_type: double, description: "The share of fish meeting a net that it holds, taking 1 for the best size."}
      - {name: age_bias, data_type: double, description: "Over total ages, the largest difference between the expected catch's proportion and the run's."}
      - {name: age_mad, data_type: double, description: "The mean absolute deviation of a sample's total ages from the run's."}
      - {name: age_rejected, data_type: double, description: "The share of samples whose total ages differ from the run's by a chi-square test at 5%."}
      - {name: length_bias, data_type: double, description: "Over length classes of 50 mm, the largest difference between the expected catch's proportion and the run's."}
      - {name: length_mad, data_type: double, description: "The mean absolute deviation of a sample's length classes of 50 mm from the run's."}
      - {name: length_rejected, data_type: double, description: "The share of samples whose length classes of 50 mm differ from the run's by a chi-square test at 5%."}
      - {name: reason, data_type: varchar, description: '{{ doc("reason") }}'}
