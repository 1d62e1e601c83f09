models:
  - name: season_counts
    description: >
      One row a season, method and size class, summed over sites, with a census and an index apart. The
      total as counted stands beside the total as filled.
    data_tests:
      - grain: {arguments: {columns: [stock, year, method, size_class, is_census]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("count_method") }}'}
      - {name: size_class, data_type: varchar, description: '{{ doc("size_class") }}'}
      - {name: is_census, data_type: boolean, description: '{{ doc("is_census") }}'}
      - {name: observed, data_type: double, description: '{{ doc("observed") }}'}
      - {name: estimate, data_type: double, description: "The season's fish, with subsamples expanded and missed days filled. NULL if no index site was surveyed."}
      - {name: se, data_type: double, description: '{{ doc("count_se") }}'}
      - {name: ci_lower, data_type: double, description: '{{ doc("ci_lower") }}'}
      - {name: ci_upper, data_type: double, description: '{{ doc("ci_upper") }}'}
      - {name: filled, data_type: double, description: '{{ doc("filled") }}'}
      - {name: filled_share, data_type: double, description: '{{ doc("filled_share") }}'}
      - {name: n_sites, data_type: integer, description: "The sites added."}
      - {name: n_sites_missed, data_type: integer, description: "The stock's index sites that have no count this season."}
      - {name: is_complete, data_type: boolean, description: '{{ doc("count_is_complete") }}'}
      - {name: note, data_type: varchar, description: '{{ doc("count_note") }}'}
