models:
  - name: weekly_harvest_by_stock
    description: >
      One row a week of a mixed fishery and stock of origin. Weeks with one sampled_week share their
      error: take the season's from harvest_by_stock.
    data_tests:
      - grain: {arguments: {columns: [stock, year, fishery, origin, stat_week]}}
    columns:
      - {name: stock, data_type: varchar, description: "The stock or mixture under which the harvest and its samples were loaded."}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: fishery, data_type: varchar, description: "The mixed fishery; `all` if the file names none."}
      - {name: origin, data_type: varchar, description: "The stock that fish were classified to."}
      - {name: credited_stock, data_type: varchar, description: "Whose annual_harvest holds these fish: the origin if it is a loaded stock, else the mixture. NULL if neither does."}
      - {name: stat_week, data_type: integer, description: '{{ doc("stat_week") }}'}
      - {name: sampled_week, data_type: integer, description: "The week whose sample this week is pooled with. NULL if the season is one pool, or there are several."}
      - {name: sample_size, data_type: double, description: "The classified fish that divide the week."}
      - {name: proportion, data_type: double, description: "The origin's share, weighted by the harvest of each site and size class."}
      - {name: harvest, data_type: double, description: "That share of the week's harvest."}
      - {name: se, data_type: double, description: '{{ doc("se") }}'}
