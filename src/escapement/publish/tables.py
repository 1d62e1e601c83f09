"""Bring a PostgreSQL table to the shape of its mart, in place, so that grants and views survive.

A table is altered only where it differs, because altering one makes its readers wait.
"""

import hashlib
from dataclasses import dataclass

import psycopg

from escapement.database import quote
from escapement.publish.server import Server
from escapement.workspace import Progress

# Marks the constraints that publish keeps up. Any other is the user's.
_OWN = "escapement_"


@dataclass(frozen=True)
class Table:
    """What a mart should be on the server. `columns` gives each one's PostgreSQL type."""

    schema: str
    name: str
    columns: dict[str, str]
    key: list[str]
    key_has_nulls: bool
    refers_to_stocks: bool

    @property
    def sql_name(self) -> str:
        return f"{quote(self.schema)}.{quote(self.name)}"


def reshape(server: Server, table: Table, progress: Progress) -> None:
    """Create the table, or alter its columns and keys. Its rows are about to be replaced."""
    name = table.sql_name
    server.execute(f"create table if not exists {name} ()")
    columns = dict(
        server.execute(
            """select attname, format_type(atttypid, atttypmod) from pg_attribute
            where attrelid = %s::regclass and attnum > 0 and not attisdropped""",
            [name],
        ).fetchall()
    )
    constraints = server.execute(
        "select conname from pg_constraint where conrelid = %s::regclass and contype in "
        "('p', 'u', 'f') and starts_with(conname, %s)",
        [name, _OWN],
    )
    present, wanted = {own for (own,) in constraints}, _constraints(server, table)

    changes = [f"drop constraint {quote(own)}" for own in present - wanted.keys()]
    if changes:  # A primary key leaves its columns NOT NULL.
        is_keyed = table.key and not table.key_has_nulls
        freed = [column for column in columns if not (is_keyed and column in table.key)]
        changes += [f"alter {quote(column)} drop not null" for column in freed]
    for column, data_type in table.columns.items():
        if column not in columns:
            changes.append(f"add {quote(column)} {data_type}")
        elif columns[column] != data_type:
            changes.append(f"alter {quote(column)} type {data_type} using null")
    changes += [f"add constraint {quote(c)} {sql}" for c, sql in wanted.items() if c not in present]
    if changes and table.name != "stocks":  # Old rows might break a new key; stocks keeps its key.
        server.execute(f"delete from {name}")
    for change in changes:
        server.execute(f"alter table {name} {change}")
    for column in columns.keys() - table.columns.keys():
        if not _drop(server, f"alter table {name} drop {quote(column)}"):
            progress(f"{table.name} no longer has {column}. A view uses it, so it is left NULL.")


def _constraints(server: Server, table: Table) -> dict[str, str]:
    """Each key by a name that changes whenever its definition does."""
    keys = []
    if table.key:
        kind = "primary key"
        if table.key_has_nulls:
            kind = "unique nulls not distinct" if server.info.server_version >= 150000 else "unique"
        keys.append(f"{kind} ({', '.join(map(quote, table.key))})")
    if table.refers_to_stocks:
        keys.append(
            f"foreign key (stock) references {quote(table.schema)}.stocks (stock) "
            "deferrable initially deferred"
        )
    digests = [hashlib.sha256(f"{table.name} {key}".encode()).hexdigest()[:8] for key in keys]
    return {f"{_OWN}{table.name[:40]}_{d}": key for d, key in zip(digests, keys, strict=True)}


def retire(server: Server, schema: str, name: str, progress: Progress) -> bool:
    """Drop a table whose mart is gone, and say whether it could be. It keeps no old figures."""
    table = f"{quote(schema)}.{quote(name)}"
    if _drop(server, f"drop table if exists {table}"):
        progress(f"{name} is no longer a mart, and is dropped.")
        return True
    server.execute(f"delete from {table}")
    progress(f"{name} is no longer a mart. A view uses it, so it is left empty.")
    return False


def _drop(server: Server, statement: str) -> bool:
    try:
        with server.transaction():
            server.execute(statement)
    except psycopg.errors.DependentObjectsStillExist:
        return False
    return True
