models:
  - name: sex_composition
    description: >
      One row a year, source and sex, from all the fish that were sexed. The proportions of a year and
      source sum to 1.
    data_tests:
      - grain: {arguments: {columns: [stock, year, source, sex]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: source, data_type: varchar, description: '{{ doc("source") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: proportion, data_type: double, description: "The share of the year's source."}
      - {name: se, data_type: double, description: '{{ doc("se") }}'}
      - {name: n_fish, data_type: double, description: "That share in fish. NULL if the source's total is unknown."}
      - {name: n_fish_se, data_type: double, description: "The standard error of n_fish."}
      - {name: is_minimum, data_type: boolean, description: '{{ doc("composition_is_minimum") }}'}
      - {name: sample_size, data_type: double, description: "The fish in the whole sample that it rests on."}
      - {name: method, data_type: varchar, description: '{{ doc("composition_method") }}'}
      - {name: ages_from, data_type: varchar, description: '{{ doc("ages_from") }}'}
      - {name: samples, data_type: varchar, description: '{{ doc("composition_samples") }}'}
      - {name: note, data_type: varchar, description: '{{ doc("composition_note") }}'}
      - {name: ci_lower, data_type: double, description: "The lower end of the proportion's 95% interval."}
      - {name: ci_upper, data_type: double, description: "The upper end of the proportion's 95% interval."}
