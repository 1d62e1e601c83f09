models:
  - name: sulking_times
    description: >
      One row each time that a tagged fish was caught again in event 1.
    data_tests:
      - grain: {arguments: {columns: [stock, year, tag, recapture]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: tag, data_type: varchar, description: "The tag number."}
      - {name: recapture, data_type: integer, description: "1 for its first recapture, 2 for its second."}
      - {name: release_date, data_type: date, description: "The day on which it was last released."}
      - {name: recapture_date, data_type: date, description: "The day on which it was caught again."}
      - {name: sulk_days, data_type: double, description: "The days between, with fractions where both times are known."}
