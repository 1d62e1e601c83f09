"""Build `warehouse.duckdb` with dbt, and read it."""
