"""The warehouse as files: a workbook, CSV, Parquet and run tables."""
