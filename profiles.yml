# `escapement build` runs dbt from the workspace. From anywhere else, set ESCAPEMENT_WORKSPACE.
escapement:
  target: build
  outputs:
    build:
      type: duckdb
      path: "{{ env_var('ESCAPEMENT_WORKSPACE', '.') }}/.escapement/build/warehouse.duckdb"
      threads: 1
      keep_open: true
      config_options:
        autoinstall_known_extensions: false
        autoload_known_extensions: false
        # BI tools ship DuckDB 1.x clients, which cannot open the newer format.
        storage_compatibility_version: v1.0.0
      attach:
        - path: "{{ env_var('ESCAPEMENT_WORKSPACE', '.') }}/ledger.duckdb"
          alias: ledger
          read_only: true
        # Everything but the marts is built here, and is not published.
        - path: "{{ env_var('ESCAPEMENT_WORKSPACE', '.') }}/.escapement/build/scratch.duckdb"
          alias: scratch
