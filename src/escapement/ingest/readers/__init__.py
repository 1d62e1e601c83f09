"""Readers for files that are not plain tables. A contract names its own."""
