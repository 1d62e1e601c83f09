"""Connect to PostgreSQL without ever showing the password."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import psycopg
from psycopg.conninfo import conninfo_to_dict

from escapement.errors import EscapementError, UsageError

Server = psycopg.Connection[Any]

_EXAMPLE = "postgresql://USER@HOST/DATABASE"
_NAMING_VARIABLES = ("PGHOST", "PGHOSTADDR", "PGPORT", "PGDATABASE", "PGSERVICE")


@contextmanager
def transaction(connection: str) -> Iterator[Server]:
    """One transaction on the server. libpq finds the password where psql would."""
    given = _parameters(connection)
    defaults = {"fallback_application_name": "escapement publish"}
    if "PGCONNECT_TIMEOUT" not in os.environ:
        defaults["connect_timeout"] = "15"
    try:
        server = psycopg.connect(**(defaults | given | {"client_encoding": "utf8"}))
    except psycopg.Error as error:
        raise EscapementError(
            f"PostgreSQL: {str(error).strip()}\nCheck the connection with psql. The password comes "
            "from PGPASSWORD or ~/.pgpass. Nothing was published."
        ) from None
    try:
        with server:
            yield server
    except psycopg.Error as error:
        raise EscapementError(
            f"PostgreSQL: {str(error).strip()}\n{_way_out(error)}Nothing was published."
        ) from None


def _parameters(connection: str) -> dict[str, Any]:
    if not connection.strip() and not any(map(os.environ.get, _NAMING_VARIABLES)):
        raise UsageError(f"Name the server: escapement publish {_EXAMPLE}, or set PGHOST.")
    # libpq's own complaints quote the text, and so would one about a password taken for a host.
    unreadable = UsageError(
        f"The connection cannot be read. Write it as {_EXAMPLE}, and put the password in "
        "PGPASSWORD or ~/.pgpass."
    )
    try:
        given: dict[str, Any] = conninfo_to_dict(connection)
    except (psycopg.Error, UnicodeError):
        raise unreadable from None
    if any("@" in given.get(part, "") for part in ("host", "port", "dbname")):
        raise unreadable
    return given


def _way_out(error: psycopg.Error) -> str:
    if isinstance(error, psycopg.errors.InsufficientPrivilege):
        return "Connect as the role that owns the schema and its tables, or name another --schema. "
    if isinstance(error, psycopg.errors.LockNotAvailable):
        return "A reader's open transaction holds a table that must be altered. Try when it ends. "
    if isinstance(error, psycopg.errors.FeatureNotSupported):
        return "A column has changed its type: drop the view, publish, and make the view again. "
    return ""
