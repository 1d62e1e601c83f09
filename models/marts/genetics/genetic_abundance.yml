models:
  - name: genetic_abundance
    description: >
      One row a year with a mixture and genetics.marked_groups: the exploratory genetic mark-recapture
      estimate of the run past the tagging site.
    data_tests:
      - grain: {arguments: {columns: [stock, year]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: marked_escapement, data_type: double, description: "The escapement of the marked groups."}
      - {name: is_expanded, data_type: boolean, description: "Whether their counts are expanded for radio-tagged fish that did not arrive."}
      - {name: marked_harvest, data_type: double, description: "Their harvest above the tagging site."}
      - {name: marked_proportion, data_type: double, description: "Their share of the catch at the tagging site."}
      - {name: marked_proportion_se, data_type: double, description: "The standard error of that share."}
      - {name: estimate, data_type: double, description: "The run of all groups."}
      - {name: se, data_type: double, description: '{{ doc("se") }}'}
      - {name: ci_lower, data_type: double, description: '{{ doc("ci_lower") }}'}
      - {name: ci_upper, data_type: double, description: '{{ doc("ci_upper") }}'}
      - {name: reason, data_type: varchar, description: "That it is exploratory, with its cautions or why there is none."}
