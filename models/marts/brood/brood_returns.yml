models:
  - name: brood_returns
    description: >
      One row a brood year and total age that has returned.
    data_tests:
      - grain: {arguments: {columns: [stock, brood_year, total_age]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: brood_year, data_type: integer, description: '{{ doc("brood_year") }}'}
      - {name: total_age, data_type: integer, description: '{{ doc("total_age") }}'}
      - {name: returns, data_type: double, description: "Recruits of the brood that came back at this age."}
      - {name: se, data_type: double, description: '{{ doc("se") }}'}
      - {name: is_se_partial, data_type: boolean, description: '{{ doc("is_se_partial") }}'}
      - {name: se_omits, data_type: varchar, description: '{{ doc("se_omits") }}'}
      - {name: includes_harvest, data_type: boolean, description: '{{ doc("includes_harvest") }}'}
      - {name: harvest_ages_from, data_type: varchar, description: "Whose ages divided the harvest: one or more of harvest, escapement and inriver, or filled, or settings."}
      - {name: size_classes, data_type: varchar, description: '{{ doc("run_size_classes") }}'}
      - {name: is_filled, data_type: boolean, description: '{{ doc("ages_are_filled") }}'}
      - {name: is_minimum, data_type: boolean, description: '{{ doc("is_minimum") }}'}
      - {name: is_loaded, data_type: boolean, description: "Whether it comes from an agency's brood table."}
      - {name: note, data_type: varchar, description: '{{ doc("caveat") }}'}
