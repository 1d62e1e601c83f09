models:
  - name: run_by_age
    description: >
      One row a year and total age, for the years in which the whole run has ages.
    data_tests:
      - grain: {arguments: {columns: [stock, year, total_age]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: total_age, data_type: integer, description: '{{ doc("total_age") }}'}
      - {name: escapement, data_type: double, description: "Spawners of this age. NULL if the run was loaded whole."}
      - {name: harvest, data_type: double, description: "Fish of this age taken. NULL if none is loaded."}
      - {name: run, data_type: double, description: "Escapement plus harvest."}
      - {name: se, data_type: double, description: '{{ doc("se") }}'}
      - {name: is_se_partial, data_type: boolean, description: '{{ doc("is_se_partial") }}'}
      - {name: se_omits, data_type: varchar, description: '{{ doc("se_omits") }}'}
      - {name: includes_harvest, data_type: boolean, description: '{{ doc("includes_harvest") }}'}
      - {name: harvest_ages_from, data_type: varchar, description: "Whose ages divided the harvest: one or more of harvest, escapement and inriver, or filled, or settings."}
      - {name: size_classes, data_type: varchar, description: '{{ doc("run_size_classes") }}'}
      - {name: is_filled, data_type: boolean, description: '{{ doc("ages_are_filled") }}'}
      - {name: is_minimum, data_type: boolean, description: '{{ doc("is_minimum") }}'}
      - {name: note, data_type: varchar, description: '{{ doc("caveat") }}'}
      - {name: has_warning, data_type: boolean, description: '{{ doc("has_warning") }}'}
      - {name: unaged_run, data_type: double, description: "The year's fish of unknown age, the same in each of its rows. If there are any, each age is a minimum."}
