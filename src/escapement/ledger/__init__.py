"""`ledger.duckdb`: the append-only record of every accepted load."""
