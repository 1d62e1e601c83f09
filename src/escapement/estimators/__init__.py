"""The estimators, as plain numerical functions that know nothing of dbt, DuckDB or files."""
