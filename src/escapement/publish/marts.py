"""Replace the marts' rows on the server. Readers see the old ones until the commit, unhindered."""

import polars as pl
from psycopg import sql

from escapement.database import Connection, literal, quote, records
from escapement.errors import EscapementError, UsageError, plural
from escapement.publish.server import Server, transaction
from escapement.publish.tables import Table, reshape, retire
from escapement.warehouse.checksums import refuse_if_edited
from escapement.warehouse.query import mart_columns, mart_key, open_warehouse
from escapement.workspace import Progress, Workspace, silent

REGISTER = "published_marts"

# What the register says of the build. A register that an older version made gains these columns.
_BUILD = {
    "build_id": ("text", "The build that they are from, as in the provenance of its file."),
    "built_at": ("timestamp", "When that was built, in UTC."),
    "release": ("text", "The release that they are from. NULL if they are from none."),
}
_TYPES = {
    "varchar": "text",
    "tinyint": "smallint",
    "float": "real",
    "double": "double precision",
    "time": "time without time zone",
    "timestamp": "timestamp without time zone",
}


def publish(workspace: Workspace, connection: str, schema: str, progress: Progress = silent) -> str:
    """Publish every mart, and return a line that says where."""
    if not 0 < len(schema.encode()) <= 63:
        raise UsageError("--schema needs a name of 1 to 63 bytes.")
    with open_warehouse(workspace, progress) as warehouse, transaction(connection) as server:
        refuse_if_edited(warehouse, "Nothing was published.")
        marts = mart_columns(warehouse)
        # The other tables refer to stocks, so it comes first.
        names = sorted(marts, key=lambda mart: mart != "stocks")
        tables = [_table(warehouse, schema, mart, marts[mart]) for mart in names]
        _wait_for_turn(server, schema, progress)
        register = f"{quote(schema)}.{REGISTER}"
        gone = _published_before(server, schema, names) - marts.keys()
        kept = [name for name in sorted(gone) if not retire(server, schema, name, progress)]
        for table in tables:
            reshape(server, table, progress)
        sizes = dict.fromkeys(kept, 0) | {t.name: _fill(server, warehouse, t) for t in tables}
        _describe(server, warehouse, schema)

        [build] = records(warehouse, "from provenance.build")
        server.execute(f"delete from {register}")
        columns = ", ".join(["mart", "n_rows", "version", *_BUILD])
        with server.cursor().copy(f"copy {register} ({columns}) from stdin") as copy:
            for name, size in sizes.items():
                copy.write_row([name, size, build["version"], *map(build.get, _BUILD)])
        place = f'schema "{schema}" of database "{server.info.dbname}" on {server.info.host}'
    rows = plural(sum(sizes.values()), "row")
    return f"Published {plural(len(tables), 'mart')}, {rows}, to {place}."


def _table(warehouse: Connection, schema: str, mart: str, columns: dict[str, str]) -> Table:
    for name in (mart, *columns):
        if len(name.encode()) > 63:
            raise EscapementError(
                f'{mart}: PostgreSQL allows 63 bytes in a name, and "{name}" is longer. '
                "Give it a shorter one with `as`, and build again."
            )
    key = mart_key(warehouse, mart)

    def has_row(condition: str) -> bool:
        return bool(warehouse.execute(f"from {quote(mart)} where {condition} limit 1").fetchall())

    return Table(
        schema,
        mart,
        {column: _TYPES.get(data_type, data_type) for column, data_type in columns.items()},
        key,
        key_has_nulls=any(has_row(f"{quote(column)} is null") for column in key),
        refers_to_stocks=mart != "stocks"
        and columns.get("stock") == "varchar"
        and not has_row("stock is not null and stock not in (select stock from stocks)"),
    )


def _wait_for_turn(server: Server, schema: str, progress: Progress) -> None:
    server.execute("set transaction isolation level read committed")
    lock = [f"escapement publish {schema}"]
    if server.execute("select pg_try_advisory_xact_lock(hashtext(%s))", lock).fetchone() != (True,):
        progress("Waiting for another publish to this schema.")
        server.execute("select pg_advisory_xact_lock(hashtext(%s))", lock)
    # While an ALTER waits for one reader, every other reader waits behind it.
    server.execute("set local lock_timeout = '30s'")


def _published_before(server: Server, schema: str, marts: list[str]) -> set[str]:
    """The tables that earlier publishes made. No other is ever touched."""
    if not server.execute("select from pg_namespace where nspname = %s", [schema]).fetchall():
        server.execute(f"create schema {quote(schema)}")
    relations = server.execute(
        """select relname from pg_class join pg_namespace on pg_namespace.oid = relnamespace
        where nspname = %s""",
        [schema],
    )
    present, register = {name for (name,) in relations}, f"{quote(schema)}.{REGISTER}"
    if REGISTER not in present:
        server.execute(
            f"""create table {register} (mart text primary key, n_rows bigint, version text,
                published_at timestamptz default now());
            comment on table {register} is 'One row a table that escapement publish keeps.';
            comment on column {register}.mart is 'The table.';
            comment on column {register}.n_rows is 'The rows that it was given.';
            comment on column {register}.version is 'The version of escapement that built them.';
            comment on column {register}.published_at is 'When they were published.'"""
        )
    columns = server.execute(f"select * from {register} limit 0").description or []
    for column in [name for name in _BUILD if name not in {c.name for c in columns}]:
        data_type, meaning = _BUILD[column]
        server.execute(f"alter table {register} add {column} {data_type}")
        server.execute(f"comment on column {register}.{column} is {literal(meaning)}")
    own = {name for (name,) in server.execute(f"select mart from {register}")}
    if foreign := sorted(present.intersection(marts) - own):
        raise EscapementError(
            f'Schema "{schema}" already has {", ".join(foreign)}, which escapement did not make. '
            "Name another --schema, or rename what is there. Nothing was published."
        )
    return own


def _fill(server: Server, warehouse: Connection, table: Table) -> int:
    """DELETE, because TRUNCATE would block readers, and show older transactions an empty table."""
    server.execute(f"delete from {table.sql_name}")
    cells = [
        # PostgreSQL's text cannot hold the NUL character.
        f"replace({quote(column)}, chr(0), chr(65533))" if data_type == "text" else quote(column)
        for column, data_type in table.columns.items()
    ]
    named = ", ".join(f"{cell} as c{i}" for i, cell in enumerate(cells))
    batches = warehouse.sql(f"select {named} from {quote(table.name)}").to_arrow_reader(100_000)
    columns, size = ", ".join(map(quote, table.columns)), 0
    with server.cursor().copy(f"copy {table.sql_name} ({columns}) from stdin csv") as copy:
        for batch in batches:
            copy.write(
                pl.DataFrame(batch).write_csv(include_header=False, quote_style="non_numeric")
            )
            size += batch.num_rows
    server.execute(f"analyze {table.sql_name}")
    return size


def _describe(server: Server, warehouse: Connection, schema: str) -> None:
    comments = warehouse.execute(
        """
        select 'table', [table_name], comment from duckdb_tables()
        where database_name = current_database() and schema_name = 'main'
        union all
        select 'column', [table_name, column_name], comment from duckdb_columns()
        where database_name = current_database() and schema_name = 'main' and not internal"""
    ).fetchall()
    statement = sql.SQL("comment on {} {} is {}")
    server.execute(
        sql.SQL(";").join(
            statement.format(sql.SQL(kind), sql.Identifier(schema, *path), text)
            for kind, path, text in comments
        )
    )
