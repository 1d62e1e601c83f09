models:
  - name: fish
    description: >
      One row a fish, or a tally of like fish, loaded as asl, releases or inspections. A row of a wide table
      gives a tally for each of its cells. Count fish with sum(n_fish).
    data_tests:
      - grain: {arguments: {columns: [load_id, source_sheet, source_row, stock, year, date, stat_week, age, sex]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: kind, data_type: varchar, description: "The kind it was loaded as: asl, releases or inspections."}
      - {name: source, data_type: varchar, description: '{{ doc("source") }}'}
      - {name: date, data_type: date, description: "The day it was handled."}
      - {name: stat_week, data_type: integer, description: '{{ doc("stat_week") }}'}
      - {name: site, data_type: varchar, description: '{{ doc("site") }}'}
      - {name: fishery, data_type: varchar, description: "The fishery that a harvest sample came from."}
      - {name: gear, data_type: varchar, description: "What caught it."}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: length_mef_mm, data_type: double, description: "Mid-eye to fork of tail. Measured, or else converted by the line in length_conversions; NULL if there is none."}
      - {name: length_mm, data_type: double, description: "The length as measured, of length_type."}
      - {name: length_type, data_type: varchar, description: "What was measured: mef, fork, poh or caf."}
      - {name: length_fork_mm, data_type: double, description: "Snout to fork of tail, if it was measured."}
      - {name: length_poh_mm, data_type: double, description: "Post-orbital hypural length, if it was measured."}
      - {name: length_caf_mm, data_type: double, description: "Cleithral arch to fork of tail, if it was measured."}
      - {name: size_class, data_type: varchar, description: "Its class; `unknown` if others of its year have one and it does not."}
      - {name: age, data_type: varchar, description: '{{ doc("age") }}'}
      - {name: total_age, data_type: integer, description: '{{ doc("total_age") }}'}
      - {name: freshwater_age, data_type: integer, description: "Winters in fresh water. A scale read in part can give this and no age."}
      - {name: saltwater_age, data_type: integer, description: "Winters at sea. A scale read in part can give this and no age."}
      - {name: age_error, data_type: varchar, description: "Why its scale could not be read."}
      - {name: is_adipose_clipped, data_type: boolean, description: "Whether its adipose fin was missing."}
      - {name: tag, data_type: varchar, description: "The tag that it was given or carried."}
      - {name: n_fish, data_type: double, description: "How many fish the row stands for."}
      - {name: load_id, data_type: integer, description: '{{ doc("load_id") }}'}
      - {name: source_sheet, data_type: varchar, description: '{{ doc("source_sheet") }}'}
      - {name: source_row, data_type: integer, description: '{{ doc("source_row") }}'}
