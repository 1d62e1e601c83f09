models:
  - name: marked_fractions
    description: >
      One row a brood year and place of sampling: the share of returning fish that lack an adipose fin,
      and that carry a coded wire tag.
    data_tests:
      - grain: {arguments: {columns: [stock, brood_year, sampled_in]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: brood_year, data_type: integer, description: "The year in which the parents spawned. NULL for the fish that have no age."}
      - {name: sampled_in, data_type: varchar, description: "`river` for escapement and inriver samples, or `harvest`, which may hold other stocks."}
      - {name: n_inspected, data_type: double, description: "Fish inspected for an adipose fin, over all years of return."}
      - {name: n_clipped, data_type: double, description: "Those that lacked it."}
      - {name: n_checked, data_type: double, description: "Clipped fish that were checked for a coded wire tag."}
      - {name: n_tagged, data_type: double, description: "Those that held a valid tag of this stock."}
      - {name: clipped_fraction, data_type: double, description: "n_clipped over n_inspected."}
      - {name: clipped_se, data_type: double, description: "Its standard error."}
      - {name: tagged_fraction, data_type: double, description: "The clipped fraction times n_tagged over n_checked. NULL if no clipped fish was checked."}
      - {name: tagged_se, data_type: double, description: "Its standard error."}
      - {name: note, data_type: varchar, description: '{{ doc("composition_note") }}'}
