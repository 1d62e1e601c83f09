models:
  - name: season_progress
    description: >
      One row a statistical week of each season, up to its last count, against the same week of the
      complete seasons before it.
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
      - {name: estimate, data_type: double, description: "The week's fish, leaving out any projected past the last count."}
      - {name: cumulative, data_type: double, description: "The season's fish so far."}
      - {name: is_week_over, data_type: boolean, description: "Whether counts reach the end of this week. If not, it is not compared."}
      - {name: n_years, data_type: integer, description: "The earlier seasons compared with."}
      - {name: mean_cumulative, data_type: double, description: "Their mean passage by the end of this week."}
      - {name: min_cumulative, data_type: double, description: "Their least."}
      - {name: max_cumulative, data_type: double, description: "Their greatest."}
      - {name: mean_proportion, data_type: double, description: "The mean share of their runs that had passed by the end of this week."}
      - {name: ratio_to_mean, data_type: double, description: "Cumulative over mean_cumulative."}
      - {name: projected_total, data_type: double, description: "Cumulative over mean_proportion: the season's total if its timing is average. NULL until 5% has usually passed."}
      - {name: total_if_early, data_type: double, description: "The total if the run is as early as the earliest of those seasons."}
      - {name: total_if_late, data_type: double, description: "The total if it is as late as the latest."}
