models:
  - name: spawner_recruit_broods
    description: >
      One row a brood year that has spawners, and whether the spawner-recruit fits use it.
    data_tests:
      - grain: {arguments: {columns: [stock, brood_year]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: brood_year, data_type: integer, description: '{{ doc("brood_year") }}'}
      - {name: spawners, data_type: double, description: "The brood table's spawners."}
      - {name: spawners_se, data_type: double, description: "Their standard error."}
      - {name: recruits, data_type: double, description: "The brood table's recruits."}
      - {name: recruits_se, data_type: double, description: "Their standard error, which may be partial."}
      - {name: includes_harvest, data_type: boolean, description: '{{ doc("includes_harvest") }}'}
      - {name: size_classes, data_type: varchar, description: "The size classes that spawners covers."}
      - {name: recruits_size_classes, data_type: varchar, description: "The size classes that recruits covers."}
      - {name: is_filled, data_type: boolean, description: '{{ doc("ages_are_filled") }}'}
      - {name: lacks_errors, data_type: boolean, description: "Whether the error of spawners or recruits is wholly or partly unknown."}
      - {name: footing, data_type: varchar, description: "The sizes and the harvest that the brood covers. A fit has one footing."}
      - {name: is_used, data_type: boolean, description: "Whether the fits use it."}
      - {name: reason, data_type: varchar, description: "Why they do not."}
      - {name: line, data_type: varchar, description: '{{ doc("line") }}'}
