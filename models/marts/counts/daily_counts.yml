models:
  - name: daily_counts
    description: >
      One row a day, site, method and size class, with missed days that were filled. Weekly and season
      counts are not here. Surveys of one site see the same fish again, so do not add them.
    data_tests:
      - grain: {arguments: {columns: [stock, year, site, method, size_class, date]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: site, data_type: varchar, description: '{{ doc("site") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("count_method") }}'}
      - {name: size_class, data_type: varchar, description: '{{ doc("size_class") }}'}
      - {name: date, data_type: date, description: "The day."}
      - {name: stat_week, data_type: integer, description: '{{ doc("stat_week") }}'}
      - {name: observed, data_type: double, description: "The count as loaded, before subsamples are expanded; of mixed species, this stock's share. NULL if none was made."}
      - {name: estimate, data_type: double, description: "The day's fish, as they enter the season's total. NULL for a missed day that is not filled."}
      - {name: se, data_type: double, description: "The standard error from subsampling, apportioning and filling. Zero for a full count."}
      - {name: is_filled, data_type: boolean, description: "Whether the warehouse filled in the day, or some of its hours."}
      - {name: fill_method, data_type: varchar, description: "How: daily_pattern (missed hours), neighbours (a short gap) or run_timing (a long gap or a tail)."}
      - {name: filled, data_type: double, description: '{{ doc("filled") }}'}
      - {name: is_agency_estimate, data_type: boolean, description: "Whether the file marks the count as the agency's estimate."}
      - {name: mixed_count, data_type: double, description: "The sonar's count of all species, where it was apportioned."}
      - {name: effort_hours, data_type: double, description: '{{ doc("effort_hours") }}'}
      - {name: cpue, data_type: double, description: '{{ doc("cpue") }}'}
