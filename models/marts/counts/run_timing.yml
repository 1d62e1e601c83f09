models:
  - name: run_timing
    description: >
      One row a season, site, method and size class that has daily or weekly counts: Mundy's mean,
      variance and quartiles of the date of passage, filled days included.
    data_tests:
      - grain: {arguments: {columns: [stock, year, site, method, size_class]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: site, data_type: varchar, description: '{{ doc("site") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("count_method") }}'}
      - {name: size_class, data_type: varchar, description: '{{ doc("size_class") }}'}
      - {name: resolution, data_type: varchar, description: "day, or week where weekly counts were used. A week's fish are placed on its Wednesday."}
      - {name: total, data_type: double, description: "The fish that the timing rests on."}
      - {name: mean_date, data_type: date, description: "The mean date of passage."}
      - {name: mean_day, data_type: double, description: "The same as a day of the year, 1 January being 1. It runs on past New Year."}
      - {name: variance_days, data_type: double, description: "The variance of the date of passage, in days squared."}
      - {name: sd_days, data_type: double, description: "Its square root."}
      - {name: mean_week, data_type: double, description: "The mean statistical week. After New Year, weeks run on from 53."}
      - {name: sd_weeks, data_type: double, description: "The standard deviation of the statistical week."}
      - {name: first_quartile_date, data_type: date, description: "The day by which a quarter of the fish had passed."}
      - {name: median_date, data_type: date, description: "The day by which half had passed."}
      - {name: third_quartile_date, data_type: date, description: "The day by which three quarters had passed."}
      - {name: median_week, data_type: integer, description: "The statistical week by which half had passed."}
      - {name: is_complete, data_type: boolean, description: '{{ doc("count_is_complete") }}'}
      - {name: note, data_type: varchar, description: '{{ doc("count_note") }}'}
