"""Put a new warehouse in place of the old, whole."""

import os
from pathlib import Path

import duckdb

from escapement.database import connect, is_in_use, literal
from escapement.errors import EscapementError
from escapement.files import sync


def swap(built: Path, published: Path) -> None:
    """A client that can write to the old file could leave a log, which DuckDB would replay on the
    new one. So such a client stops the swap, and any log that one has left goes first."""
    sync(built)
    log = published.with_name(published.name + ".wal")
    with connect(":memory:") as probe:
        try:
            probe.execute(f"attach {literal(str(published))} as old (read_only)")
        except duckdb.Error as error:
            if is_in_use(error):
                raise _in_use(published, built, "open for writing") from None
        if os.name == "nt":  # Elsewhere, holding the file keeps a writer out until it is replaced.
            probe.close()
        try:
            log.unlink(missing_ok=True)
            built.replace(published)
        except PermissionError:
            raise _in_use(published, built, "open") from None


def _in_use(published: Path, built: Path, how: str) -> EscapementError:
    return EscapementError(
        f"{published} is in use: it is {how} in another program, so it cannot be replaced. The new "
        f"build is at {built}.\nClose the BI tools and SQL prompts that use it, and build again."
    )
