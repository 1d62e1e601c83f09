models:
  - name: age_composition_candidates
    description: >
      One row a year, source, fishery, method and age: every composition that a source has of its own, the
      unweighted and uncorrected ones too. A method that failed has one row, with a note and no age.
    data_tests:
      - grain: {arguments: {columns: [stock, year, source, fishery, method, age]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: source, data_type: varchar, description: '{{ doc("source") }}'}
      - {name: fishery, data_type: varchar, description: '{{ doc("sampled_fishery") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("composition_method") }}'}
      - {name: age, data_type: varchar, description: '{{ doc("age") }}'}
      - {name: total_age, data_type: integer, description: '{{ doc("total_age") }}'}
      - {name: proportion, data_type: double, description: "The share by this method."}
      - {name: se, data_type: double, description: '{{ doc("se") }}'}
      - {name: sample_se, data_type: double, description: "For a corrected gear, the part of se that is the sample's."}
      - {name: fit_se, data_type: double, description: "For a corrected gear, the part of se that is the selectivity's."}
      - {name: sample_size, data_type: double, description: "The fish in the whole sample that it rests on."}
      - {name: samples, data_type: varchar, description: '{{ doc("composition_samples") }}'}
      - {name: is_selected, data_type: boolean, description: "Whether this is the source's own composition that is used."}
      - {name: note, data_type: varchar, description: '{{ doc("composition_note") }}'}
