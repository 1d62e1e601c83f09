models:
  - name: daily_counts
    description: >
      One row a day, site, method and size class. Weekly and season counts are not here.
    data_tests:
      - grain: {arguments: {columns: [stock, year, date, site, method, size_class]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: date, data_type: date, description: "The day counted."}
      - {name: site, data_type: varchar, description: '{{ doc("site") }}'}
      - {name: method, data_type: varchar, description: "A census (weir, sonar, tower) or an index (aerial, foot, fish_wheel, test_net)."}
      - {name: size_class, data_type: varchar, description: '{{ doc("size_class") }}'}
      - {name: observed, data_type: double, description: "The count as loaded. NULL if none was made."}
      - {name: estimate, data_type: double, description: "The day's fish, as they enter the season's total."}
      - {name: is_filled, data_type: boolean, description: "Whether the warehouse filled in a missed day."}
      - {name: is_agency_estimate, data_type: boolean, description: "Whether the file marks the count as the agency's estimate."}
