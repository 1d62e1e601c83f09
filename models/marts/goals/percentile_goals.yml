models:
  - name: percentile_goals
    description: >
      One row a measure, line and tier of the percentile method: candidates, not adopted goals.
    data_tests:
      - grain: {arguments: {columns: [stock, measure, tier, line]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: measure, data_type: varchar, description: '{{ doc("goal_measure") }}'}
      - {name: size_class, data_type: varchar, description: '{{ doc("size_class") }}'}
      - {name: tier, data_type: integer, description: "1: high contrast and high measurement error. 2: high contrast and low error. 3: low contrast."}
      - {name: lower_percentile, data_type: integer, description: "The percentile of past years that gives the lower bound."}
      - {name: upper_percentile, data_type: integer, description: "The one that gives the upper bound."}
      - {name: goal_lower, data_type: double, description: "The candidate's lower bound. NULL with too few years."}
      - {name: goal_upper, data_type: double, description: "The candidate's upper bound. NULL with too few years."}
      - {name: n_years, data_type: integer, description: "The years in the series."}
      - {name: contrast, data_type: double, description: "The largest year over the smallest. NULL, and taken as high, if the smallest is 0."}
      - {name: measurement_error, data_type: varchar, description: "high or low, from the settings, else from the methods and standard errors."}
      - {name: harvest_rate, data_type: double, description: "The mean over the years that have one."}
      - {name: is_tier, data_type: boolean, description: "Whether contrast and measurement error pick this tier."}
      - {name: is_applicable, data_type: boolean, description: "Whether it is the tier, with enough years and a harvest rate under 40%. NULL if that is unknown."}
      - {name: reason, data_type: varchar, description: "Why it does not apply, or may not."}
      - {name: note, data_type: varchar, description: '{{ doc("caveat") }}'}
      - {name: has_warning, data_type: boolean, description: '{{ doc("has_warning") }}'}
      - {name: line, data_type: varchar, description: '{{ doc("line") }}'}
