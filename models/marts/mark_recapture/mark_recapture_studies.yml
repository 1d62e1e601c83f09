models:
  - name: mark_recapture_studies
    description: >
      One row a study, which is a year and size class: its totals, its adjustments and what its
      tests decided.
    data_tests:
      - grain: {arguments: {columns: [stock, year, size_class]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: size_class, data_type: varchar, description: '{{ doc("size_class") }}'}
      - {name: marked, data_type: double, description: "Marks that count: those released, less any censored or of another stock."}
      - {name: inspected, data_type: double, description: "Fish examined in event 2, each once."}
      - {name: recaptured, data_type: double, description: "Examined fish that were marked."}
      - {name: censored, data_type: double, description: "Marks taken to have gone downstream, expanded by their sampling fractions."}
      - {name: other_stocks, data_type: double, description: "Marks apportioned to other stocks."}
      - {name: marked_se, data_type: double, description: "The standard error that those two adjustments give the marks."}
      - {name: unmeasured, data_type: double, description: "Fish with no length that were apportioned to this size class."}
      - {name: dropout_rate, data_type: double, description: "The share of marked fish that never reached event 2, from the settings or telemetry."}
      - {name: fish_seen, data_type: double, description: "Different fish handled, less censored marks and dropouts. No interval reaches below it."}
      - {name: size_case, data_type: varchar, description: "I to V, from the three length tests."}
      - {name: size_scenario, data_type: varchar, description: "For Case V, A to D, which are treated as Cases I to IV."}
      - {name: sex_case, data_type: varchar, description: "I to V, from the three sex tests."}
      - {name: sex_scenario, data_type: varchar, description: "For Case V, A to D, which are treated as Cases I to IV."}
      - {name: composition_from, data_type: varchar, description: "Whose fish the tests allow for composition: releases, inspections or both."}
      - {name: method_called_for, data_type: varchar, description: "The method that the tests call for first."}
      - {name: findings, data_type: varchar, description: "What the tests showed."}
