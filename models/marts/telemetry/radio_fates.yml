models:
  - name: radio_fates
    description: >
      One row a radio-tagged fish, with its final fate.
    data_tests:
      - grain: {arguments: {columns: [stock, year, fish_number]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: fish_number, data_type: integer, description: '{{ doc("fish_number") }}'}
      - {name: transmitter, data_type: varchar, description: "Its radio tag, as frequency (or channel) and code."}
      - {name: tag, data_type: varchar, description: "Its external tag."}
      - {name: individual, data_type: varchar, description: "Its identifier in genotypes, if the deployment gives one."}
      - {name: release_date, data_type: date, description: "The day on which it was tagged."}
      - {name: stat_week, data_type: integer, description: "The statistical week of its release."}
      - {name: fate, data_type: varchar, description: '{{ doc("fate") }}'}
      - {name: spawning_area, data_type: varchar, description: '{{ doc("spawning_area") }}'}
      - {name: final_site, data_type: varchar, description: "The site of the location that decides where it ended."}
      - {name: farthest_km, data_type: double, description: "The farthest river kilometre at which it was located."}
      - {name: weak_signal_km, data_type: double, description: "The farthest river kilometre of a signal too weak to use, if that is farther still."}
      - {name: last_date, data_type: date, description: "The last day on which it was located."}
      - {name: automatic_fate, data_type: varchar, description: "The fate that the rules give, before any override."}
      - {name: is_overridden, data_type: boolean, description: "Whether the fate comes from fate_overrides."}
      - {name: reason, data_type: varchar, description: "The reason given for an override, or why there is no fate."}
      - {name: override_load_id, data_type: integer, description: "The load that brought the override."}
