"""Makes the warehouse from the ledger and the settings."""
