"""The sections of a stock's page. Each function gives its blocks, or none if it has no data."""
