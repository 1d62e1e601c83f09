"""Copy the marts to PostgreSQL."""
