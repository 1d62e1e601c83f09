models:
  - name: detections
    description: >
      One row a loaded detection, with the fish that it belongs to, its place, and whether it was used.
    data_tests:
      - grain: {arguments: {columns: [load_id, source_sheet, source_row]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: fish_number, data_type: integer, description: '{{ doc("fish_number") }}'}
      - {name: date, data_type: date, description: "The day on which the tag was heard."}
      - {name: time, data_type: time, description: "The time of day, by the receiver's clock."}
      - {name: method, data_type: varchar, description: "tower, aerial or recovery."}
      - {name: receiver, data_type: varchar, description: "The receiver's name or serial number."}
      - {name: frequency, data_type: double, description: "The transmitter's frequency in MHz."}
      - {name: channel, data_type: integer, description: "The receiver's channel."}
      - {name: code, data_type: varchar, description: "The transmitter's pulse code."}
      - {name: antenna, data_type: varchar, description: "The antenna that heard it."}
      - {name: signal, data_type: double, description: "The signal strength, on the receiver's scale."}
      - {name: latitude, data_type: double, description: "Decimal degrees north."}
      - {name: longitude, data_type: double, description: "Decimal degrees east."}
      - {name: site, data_type: varchar, description: "The site that it names, or else the nearest to its position."}
      - {name: river_km, data_type: double, description: '{{ doc("river_km") }}'}
      - {name: spawning_area, data_type: varchar, description: '{{ doc("spawning_area") }}'}
      - {name: status, data_type: varchar, description: "used; or why not: unknown_tag, not_at_large (before release or after the tag's life), ambiguous_tag, after_recovery, weak or unplaced."}
      - {name: load_id, data_type: integer, description: '{{ doc("load_id") }}'}
      - {name: source_sheet, data_type: varchar, description: '{{ doc("source_sheet") }}'}
      - {name: source_row, data_type: integer, description: '{{ doc("source_row") }}'}
