models:
  - name: total_run
    description: >
      One row a year: the run at all ages, and the share of it that was harvested.
    data_tests:
      - grain: {arguments: {columns: [stock, year]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: escapement, data_type: double, description: "The year's escapement."}
      - {name: harvest, data_type: double, description: "The harvest of all fisheries. NULL if none is loaded."}
      - {name: inriver_run, data_type: double, description: "The run into the river: loaded, or the escapement and the harvest taken out of it."}
      - {name: run, data_type: double, description: "The total run; see method."}
      - {name: se, data_type: double, description: '{{ doc("se") }}'}
      - {name: is_se_partial, data_type: boolean, description: '{{ doc("is_se_partial") }}'}
      - {name: se_omits, data_type: varchar, description: '{{ doc("se_omits") }}'}
      - {name: is_minimum, data_type: boolean, description: '{{ doc("is_minimum") }}'}
      - {name: harvest_rate, data_type: double, description: "Harvest over run; with no harvest loaded, 1 less escapement over a loaded run. NULL if it would rest on a minimum."}
      - {name: harvest_rate_se, data_type: double, description: "Its standard error, partial wherever se is."}
      - {name: includes_harvest, data_type: boolean, description: '{{ doc("includes_harvest") }}'}
      - {name: size_classes, data_type: varchar, description: '{{ doc("run_size_classes") }}'}
      - {name: method, data_type: varchar, description: "Where the run is from: loaded, escapement_plus_harvest, brood_table, or escapement alone."}
      - {name: note, data_type: varchar, description: '{{ doc("caveat") }}'}
      - {name: has_warning, data_type: boolean, description: '{{ doc("has_warning") }}'}
