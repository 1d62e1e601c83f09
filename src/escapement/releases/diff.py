"""What changed between two warehouses: the figures, and the inputs behind them."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from escapement.database import Connection, records
from escapement.warehouse.provenance import built_files

# Sums taken in another order differ in their last digits. Anything larger is a change.
TOLERANCE = 1e-9

_YEAR_COLUMNS = {"escapement": "year", "brood_table": "brood_year"}


@dataclass(frozen=True)
class Change:
    """One cell or input that differs. `subject` is a mart, or load, setting, model or software."""

    subject: str
    stock: str | None
    year: int | None
    item: str
    old: Any
    new: Any

    @property
    def change(self) -> float | None:
        return self.new - self.old if _are_figures(self.old, self.new) else None

    @property
    def percent(self) -> float | None:
        return 100 * self.change / self.old if self.change is not None and self.old else None


def changes(old: Connection, new: Connection) -> list[Change]:
    """Every escapement and brood cell that differs, then every input that does."""
    figures = [c for mart, year in _YEAR_COLUMNS.items() for c in cells(old, new, mart, year)]
    return [*figures, *_loads(old, new), *_settings(old, new), *_code(old, new)]


def _are_figures(*values: Any) -> bool:
    return all(isinstance(value, float) for value in values)


def _is_same(old: Any, new: Any) -> bool:
    if _are_figures(old, new):
        return math.isclose(old, new, rel_tol=TOLERANCE, abs_tol=TOLERANCE)
    return bool(old == new)


def cells(old: Connection, new: Connection, mart: str, year: str) -> Iterator[Change]:
    """The cells that differ in a mart with a row for each stock and year."""
    before, after = (
        {(row.pop("stock"), row.pop(year)): row for row in records(side, f"from {mart}")}
        for side in (old, new)
    )
    for key in sorted(before.keys() | after.keys()):
        was, now = before.get(key, {}), after.get(key, {})
        # A column that only one version has is no change in a figure.
        for column in [c for c in now if c in was] if was and now else was | now:
            values = was.get(column), now.get(column)
            if column not in ("reason", "note") and not _is_same(*values):
                yield Change(mart, *key, column, *values)


def _loads(old: Connection, new: Connection) -> Iterator[Change]:
    """A row for each stock-year that a load began or ceased to supply."""
    query = """
        select load_id, file_hash, kind, file_name, stock, year, is_in_force, status
        from provenance.loads join provenance.load_years using (load_id)"""
    before, after = (
        {row[:6]: row[6:] for row in side.execute(query).fetchall()} for side in (old, new)
    )
    for key in sorted(before.keys() | after.keys(), key=lambda k: (*k[:5], k[5] or 0)):
        load_id, _, kind, file_name, stock, year = key
        was, now = _standing(before.get(key)), _standing(after.get(key))
        if was != now and "in force" in (was, now):
            yield Change("load", stock, year, f"load {load_id}: {kind} from {file_name}", was, now)


def _standing(state: tuple[Any, ...] | None) -> str | None:
    if state is None:
        return None
    is_in_force, status = state
    return "in force" if is_in_force else "undone" if status == "undone" else "replaced"


def _settings(old: Connection, new: Connection) -> Iterator[Change]:
    """The values that applied, so a year's new override is set against the stock's old value."""
    query = "select stock, year, setting, value from settings"
    before, after = (
        {row[:3]: row[3] for row in side.execute(query).fetchall()} for side in (old, new)
    )
    shared = {key[0] for key in before} & {key[0] for key in after}
    keys = [key for key in before.keys() | after.keys() if key[0] in shared]
    for stock, year, setting in sorted(keys, key=lambda k: (k[0] or "", k[1] or 0, k[2])):
        was, now = (
            side.get((stock, year, setting), side.get((stock, None, setting)))
            for side in (before, after)
        )
        if was != now:
            yield Change("setting", stock, year, setting, was, now)


def _code(old: Connection, new: Connection) -> Iterator[Change]:
    before, after = built_files(old), built_files(new)
    for path in sorted(before.keys() | after.keys()):
        if path.startswith("models/") and before.get(path) != after.get(path):
            was = "present" if path in before else None
            now = None if path not in after else "edited" if was else "present"
            yield Change("model", None, None, path, was, now)
    versions_before, versions_after = _versions(old), _versions(new)
    for name in versions_before | versions_after:
        if (was := versions_before.get(name)) != (now := versions_after.get(name)):
            yield Change("software", None, None, name, was, now)


def _versions(warehouse: Connection) -> dict[str, str]:
    [build] = records(warehouse, "from provenance.build")
    libraries = (library.split() for library in build["libraries"].split(", "))
    return {"escapement": build["version"]} | dict(libraries)
