"""Whether a warehouse still holds just what its build wrote."""

import duckdb

from escapement.database import Connection, literal, quote
from escapement.errors import EscapementError

_TABLES = """
    select schema_name, table_name, list(column_name || ' ' || data_type order by column_index)
    from duckdb_columns()
    where database_name = current_database() and not internal
        and (schema_name, table_name) not in (('provenance', 'checksums'), ('provenance', 'build'))
    group by all"""


def _checksums(warehouse: Connection) -> str:
    """A query for a checksum of each table's columns and rows, in whatever order the rows are."""
    return " union all ".join(
        f"""select {literal(f"{schema}.{table}")} as name,
            md5(concat({literal(str(columns))}, count(*), ' ', sum(hash(*columns(*))))) as checksum
        from {quote(schema)}.{quote(table)}"""
        for schema, table, columns in warehouse.execute(_TABLES).fetchall()
    )


def record_checksums(warehouse: Connection) -> None:
    warehouse.execute(
        f"""create table provenance.checksums as {_checksums(warehouse)};
        comment on table provenance.checksums is 'One row a table, to show whether it was edited.';
        comment on column provenance.checksums.name is 'The schema and the table.';
        comment on column provenance.checksums.checksum is 'Of its columns and rows, as built.'"""
    )


def edited_tables(warehouse: Connection) -> list[str]:
    """The tables that were changed, added or dropped. An older version recorded no checksums."""
    [(libraries,)] = warehouse.execute("select libraries from provenance.build").fetchall()
    recorded = "from duckdb_tables() where schema_name = 'provenance' and table_name = 'checksums'"
    # Another DuckDB may hash rows in another way.
    if (
        f"duckdb {duckdb.__version__}," not in libraries
        or not warehouse.execute(recorded).fetchall()
    ):
        return []
    built = set(warehouse.execute("from provenance.checksums").fetchall())
    now = set(warehouse.execute(_checksums(warehouse)).fetchall())
    return sorted({name.removeprefix("main.") for name, _ in built ^ now})


def refuse_if_edited(warehouse: Connection, outcome: str) -> None:
    if edited := edited_tables(warehouse):
        raise EscapementError(
            f"The warehouse was edited after it was built, in {', '.join(edited[:5])}. Correct the "
            f"files or the settings, and run: escapement build\n{outcome}"
        )
