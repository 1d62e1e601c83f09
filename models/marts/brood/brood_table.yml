models:
  - name: brood_table
    description: >
      One row a brood year: its spawners, and their offspring by age at return.
    data_tests:
      - grain: {arguments: {columns: [stock, brood_year]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: brood_year, data_type: integer, description: '{{ doc("brood_year") }}'}
      - {name: spawners, data_type: double, description: "The brood year's escapement, or the part of it that the settings count."}
      - {name: spawners_se, data_type: double, description: "The standard error of spawners."}
      - {name: size_classes, data_type: varchar, description: "The size classes that spawners covers."}
      - {name: age_2, data_type: double, description: "Returns at total age 2. NULL if that run is unknown or has no ages."}
      - {name: age_3, data_type: double, description: "Returns at total age 3. NULL if that run is unknown or has no ages."}
      - {name: age_4, data_type: double, description: "Returns at total age 4. NULL if that run is unknown or has no ages."}
      - {name: age_5, data_type: double, description: "Returns at total age 5. NULL if that run is unknown or has no ages."}
      - {name: age_6, data_type: double, description: "Returns at total age 6. NULL if that run is unknown or has no ages."}
      - {name: age_7, data_type: double, description: "Returns at total age 7. NULL if that run is unknown or has no ages."}
      - {name: age_8, data_type: double, description: "Returns at total age 8. NULL if that run is unknown or has no ages."}
      - {name: other_ages, data_type: double, description: "Returns younger than 2 or older than 8."}
      - {name: recruits, data_type: double, description: "Returns at all ages. NULL until the brood is complete."}
      - {name: recruits_se, data_type: double, description: "The standard error of recruits, from the errors that are known: see is_se_partial."}
      - {name: is_se_partial, data_type: boolean, description: '{{ doc("is_se_partial") }}'}
      - {name: se_omits, data_type: varchar, description: '{{ doc("se_omits") }}'}
      - {name: recruits_per_spawner, data_type: double, description: "Recruits divided by spawners."}
      - {name: is_complete, data_type: boolean, description: "Whether every needed age has returned, all on one footing."}
      - {name: includes_harvest, data_type: boolean, description: '{{ doc("includes_harvest") }}'}
      - {name: recruits_size_classes, data_type: varchar, description: "The size classes that its years of return cover; different sets are parted by semicolons."}
      - {name: is_filled, data_type: boolean, description: '{{ doc("ages_are_filled") }}'}
      - {name: is_minimum, data_type: boolean, description: "Whether spawners or returns rest on a count that missed part of the run; note says which."}
      - {name: reason, data_type: varchar, description: "What an incomplete brood lacks."}
      - {name: note, data_type: varchar, description: '{{ doc("caveat") }}'}
      - {name: has_warning, data_type: boolean, description: '{{ doc("has_warning") }}'}
