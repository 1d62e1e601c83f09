models:
  - name: weekly_counts
    description: >
      One row a statistical week, site, method and size class, from daily or weekly counts. Surveys and
      season totals are not here.
    data_tests:
      - grain: {arguments: {columns: [stock, year, site, method, size_class, stat_week]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: site, data_type: varchar, description: '{{ doc("site") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("count_method") }}'}
      - {name: size_class, data_type: varchar, description: '{{ doc("size_class") }}'}
      - {name: stat_week, data_type: integer, description: '{{ doc("stat_week") }}'}
      - {name: week_start, data_type: date, description: "The week's Sunday."}
      - {name: observed, data_type: double, description: '{{ doc("observed") }}'}
      - {name: estimate, data_type: double, description: "The week's fish, with subsamples expanded and missed days filled."}
      - {name: filled, data_type: double, description: '{{ doc("filled") }}'}
      - {name: projected, data_type: double, description: "The part of filled that falls after the season's last count. In a season under way, these fish have yet to come."}
      - {name: days_counted, data_type: integer, description: "The days with a count. A count for the whole week is 7."}
      - {name: effort_hours, data_type: double, description: '{{ doc("effort_hours") }}'}
      - {name: cpue, data_type: double, description: '{{ doc("cpue") }}'}
      - {name: cumulative, data_type: double, description: "The season's estimate up to the end of this week."}
      - {name: cumulative_proportion, data_type: double, description: "Cumulative over the season's estimate. NULL if that is not above zero."}
