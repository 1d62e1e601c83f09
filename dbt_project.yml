name: escapement
profile: escapement

model-paths: [models, python_models]
seed-paths: [seeds]
macro-paths: [macros]
test-paths: [tests/dbt]

query-comment: null

flags:
  send_anonymous_usage_stats: false

on-run-end:
  - "{{ store_views_as_tables() }} {{ describe_marts() }} {{ publish_macros() }}"

seeds:
  +database: scratch

# A folder's `step` is what `escapement build` prints when it reaches that subject.
models:
  escapement:
    +database: scratch
    +materialized: table
    staging:
      +materialized: view
      +meta: {step: Reading the ledger}
    intermediate:
      +materialized: replaced_table
    marts:
      +materialized: replaced_table
      +database: warehouse
      +contract: {enforced: true}
      # These are about the whole workspace, so they are built anew whichever stock has changed.
      stocks:
        stat_weeks: {+meta: {every_stock: true}}
        settings: {+meta: {every_stock: true}}
      fish:
        +meta: {step: Sampled fish}
      counts:
        +meta: {step: Counts}
      limnology:
        +meta: {step: Limnology}
      harvest:
        +meta: {step: Harvest}
      mark_recapture:
        +meta: {step: Mark-recapture}
      escapement:
        +meta: {step: Escapement}
      composition:
        +meta: {step: Age and sex composition}
      brood:
        +meta: {step: Brood tables}
      telemetry:
        +meta: {step: Radiotelemetry}
      genetics:
        +meta: {step: Genetics}
      spawner_recruit:
        +meta: {step: Spawner-recruit}
      goals:
        +meta: {step: Escapement goals}
      forecasts:
        +meta: {step: Forecasts}
      selectivity:
        +meta: {step: Gear selectivity}
      bayesian:
        +meta: {step: Bayesian and in-season estimates}
      caveats:
        +meta: {step: Caveats}
      loads:
        +meta: {step: Findings, every_stock: true}
