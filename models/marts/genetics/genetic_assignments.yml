models:
  - name: genetic_assignments
    description: >
      One row a fish of a mixture: whether it was used, its most probable origin, and its telemetry fate.
    data_tests:
      - grain: {arguments: {columns: [stock, year, sample, individual]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: sample, data_type: varchar, description: '{{ doc("sample") }}'}
      - {name: individual, data_type: varchar, description: "The fish's identifier."}
      - {name: tag, data_type: varchar, description: "Its external tag."}
      - {name: stat_week, data_type: integer, description: '{{ doc("stat_week") }}'}
      - {name: n_loci, data_type: integer, description: "The baseline's loci at which it was typed."}
      - {name: status, data_type: varchar, description: "assigned or inconclusive; or why it was left out: too_few_loci, duplicate, no_week or not_analysed."}
      - {name: duplicate_of, data_type: varchar, description: "The fish that was kept in its place."}
      - {name: reporting_group, data_type: varchar, description: "The group that it is assigned to. NULL below the threshold."}
      - {name: most_probable_group, data_type: varchar, description: "Its most probable group, whatever the threshold."}
      - {name: probability, data_type: double, description: "The posterior probability of that group."}
      - {name: most_probable_collection, data_type: varchar, description: "Its most probable baseline collection."}
      - {name: log_likelihood, data_type: double, description: "The log probability of its genotype in that collection."}
      - {name: fish_number, data_type: integer, description: '{{ doc("fish_number") }}'}
      - {name: fate, data_type: varchar, description: '{{ doc("fate") }}'}
      - {name: spawning_area, data_type: varchar, description: '{{ doc("spawning_area") }}'}
      - {name: agrees_with_telemetry, data_type: boolean, description: "Whether it spawned in the area named as its group is. NULL unless it was assigned and spawned."}
      - {name: load_id, data_type: integer, description: '{{ doc("load_id") }}'}
      - {name: source_row, data_type: integer, description: '{{ doc("source_row") }}'}
