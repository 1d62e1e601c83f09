models:
  - name: site_counts
    description: >
      One row a season, site, method and size class: the sum of a census or a catch, or the peak of
      repeated surveys.
    data_tests:
      - grain: {arguments: {columns: [stock, year, site, method, size_class]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: site, data_type: varchar, description: '{{ doc("site") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("count_method") }}'}
      - {name: size_class, data_type: varchar, description: '{{ doc("size_class") }}'}
      - {name: is_census, data_type: boolean, description: '{{ doc("is_census") }}'}
      - {name: observed, data_type: double, description: '{{ doc("observed") }}'}
      - {name: estimate, data_type: double, description: "The season's fish, with subsamples expanded and missed days filled."}
      - {name: se, data_type: double, description: '{{ doc("count_se") }}'}
      - {name: filled, data_type: double, description: '{{ doc("filled") }}'}
      - {name: filled_share, data_type: double, description: '{{ doc("filled_share") }}'}
      - {name: first_date, data_type: date, description: "The first day with a count."}
      - {name: last_date, data_type: date, description: "The last day with a count."}
      - {name: peak_date, data_type: date, description: "The day with the most fish."}
      - {name: days_counted, data_type: integer, description: "The days with a count. NULL for a count of the whole season."}
      - {name: days_filled, data_type: integer, description: "The days that were filled, in whole or part."}
      - {name: days_missed, data_type: integer, description: "The days between the first and last count that were neither counted nor filled."}
      - {name: effort_hours, data_type: double, description: '{{ doc("effort_hours") }}'}
      - {name: cpue, data_type: double, description: '{{ doc("cpue") }}'}
      - {name: is_complete, data_type: boolean, description: '{{ doc("count_is_complete") }}'}
      - {name: is_in_total, data_type: boolean, description: "Whether season_counts adds this site. False for a surveyed site outside the index, or where a count of all sites stands in its place."}
      - {name: note, data_type: varchar, description: '{{ doc("count_note") }}'}
