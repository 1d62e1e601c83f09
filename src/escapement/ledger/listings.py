"""Which loads hold the files of `loads.yml`, and which were withdrawn for a later version.

A withdrawn load is out of force, whole, until every load that took its place is undone.
"""

from collections.abc import Collection, Mapping
from dataclasses import dataclass

from escapement.database import Connection
from escapement.ledger.schema import WITHDRAWN, overlap
from escapement.ledger.write import Load


@dataclass(frozen=True)
class Recorded:
    """A load in the ledger. It has a `path` and a `listed_mode` if its file was in the list."""

    load_id: int
    kind: str
    file_name: str
    file_hash: str
    options: str
    mode: str
    path: str | None
    listed_mode: str | None
    is_undone: bool
    is_withdrawn: bool
    is_standing: bool

    @property
    def is_live(self) -> bool:
        return not (self.is_undone or self.is_withdrawn)

    def is_version_of(self, path: str, load: Load) -> bool:
        return (self.path, self.kind, self.options) == (path, load.kind, load.options)


def among(column: str, load_ids: Collection[int]) -> str:
    """SQL that is true for these loads."""
    return f"{column} in ({', '.join(map(str, [0, *load_ids]))})"


def recorded_loads(ledger: Connection) -> dict[int, Recorded]:
    """Every load, in order."""
    rows = ledger.execute(
        f"""
        select load_id, kind, file_name, file_hash, options, loads.mode, path, listings.mode,
            load_id in (select load_id from retractions),
            load_id in ({WITHDRAWN}),
            load_id in (select load_id from current_slices)
        from loads left join listings using (load_id)
        order by load_id"""
    ).fetchall()
    return {row[0]: Recorded(*row) for row in rows}


def overlaps(ledger: Connection, load_ids: Collection[int]) -> dict[tuple[int, int], str]:
    """Each of these loads with each other that it overlaps, in force or not, and where first."""
    if not load_ids:
        return {}
    rows = ledger.execute(
        f"""
        select own.load_id, other.load_id, min(concat_ws(' ', own.stock, own.year))
        from slices as own join slices as other on {overlap("own", "other")}
        where {among("own.load_id", load_ids)} and other.load_id != own.load_id
            and other.is_blank is not true
        group by all order by all"""
    ).fetchall()
    return {(own, other): where for own, other, where in rows}


def withdraw(ledger: Connection, load_ids: Collection[int]) -> None:
    """Put loads out of force, with nothing yet in their place."""
    if load_ids:
        ledger.execute(
            f"insert into withdrawals values {', '.join(f'({n}, null)' for n in load_ids)}"
        )


def succeed(ledger: Connection, old: int, new: int) -> None:
    """Put a load in the place of an earlier version of its file, and of the versions before it."""
    ledger.execute(
        f"""
        delete from withdrawals where load_id = {old} and by_load_id is null;
        insert into withdrawals
        select {old}, {new} union select load_id, {new} from withdrawals where by_load_id = {old}"""
    )


def record(ledger: Connection, places: Mapping[int, tuple[str, str]]) -> None:
    """Note the path and the mode under which each of these loads is listed."""
    known = {row[0]: row[1:] for row in ledger.execute("from listings").fetchall()}
    if changed := {n: place for n, place in places.items() if known.get(n) != place}:
        ledger.execute(f"delete from listings where {among('load_id', changed)}")
        ledger.execute(
            "insert into listings select unnest(?), unnest(?), unnest(?)",
            [list(changed), *map(list, zip(*changed.values(), strict=True))],
        )


def keep(ledger: Connection, load_id: int) -> None:
    """Leave a load that was just withdrawn in force after all, as if it had been made by hand."""
    ledger.execute("delete from withdrawals where load_id = ? and by_load_id is null", [load_id])
    ledger.execute("delete from listings where load_id = ?", [load_id])


def still_overlaps(ledger: Connection, load_id: int, other: int) -> bool:
    """Whether a load overlaps a part of another that was in force when the update began."""
    return bool(
        ledger.execute(
            f"""
            from slices as own join stood as other on {overlap("own", "other")}
            where own.load_id = {load_id} and other.load_id = {other}
                and other.is_blank is not true
            limit 1"""
        ).fetchall()
    )
