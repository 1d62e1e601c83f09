"""Set the listed files against the ledger: which are loaded as they are, and which are due."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from escapement.database import Connection
from escapement.errors import EscapementError
from escapement.ingest.load import Part, parts_of
from escapement.ledger.listings import Recorded, overlaps, recorded_loads
from escapement.ledger.write import Load
from escapement.updater.entries import Entry
from escapement.workspace import Progress

REPLACING = ("replace", "amend")


@dataclass(eq=False)
class Item:
    """One listed file read as one kind. `load_id` is the load that holds it, and None while due."""

    entry: Entry
    file: Path
    load: Load
    load_id: int | None = None
    why: str = "is new"

    @cached_property
    def path(self) -> str:
        return listed_path(self.file, self.entry.folder)

    def part(self) -> Part:
        return next(p for p in _parts(self.entry, self.file) if p.load.kind == self.load.kind)


@dataclass(frozen=True)
class Plan:
    """`former` are the loads of listed files that have since changed, or are no longer listed."""

    items: list[Item]
    loads: dict[int, Recorded]
    former: set[int]


def listed_path(file: Path, folder: Path) -> str:
    """A file's path from the workspace, if it is in or near it, so that both can be moved."""
    whole = Path(os.path.abspath(file))  # noqa: PTH100
    if whole.is_relative_to(folder.parent):
        whole = Path(os.path.relpath(whole, folder))
    return whole.as_posix().encode(errors="replace").decode()


@contextmanager
def naming(entry: Entry) -> Iterator[None]:
    """Have a refusal name its entry. The reader's advice is in flags, which the entry spells."""
    try:
        yield
    except EscapementError as error:
        has_flag = any(
            f"--{key}" in str(error) for key in ("set", "map", "sheet", "where", "layout")
        )
        hint = "\nIn loads.yml, --set a=b is `set: {a: b}`, and --sheet A is `sheet: A`." * has_flag
        raise EscapementError(f"{entry.place}: {error}{hint}") from None


def listed_items(entries: list[Entry], progress: Progress) -> list[Item]:
    """The files in the order of the list. One that two entries name alike is taken once."""
    items: dict[tuple[str, ...], Item] = {}
    for entry in entries:
        if not (files := entry.files()):
            progress(f"Warning: {entry.place}: no file matches it.")
        for file in files:
            if _is_open(file):
                progress(f"{file.name} seems to be open. Only what has been saved is read.")
            with naming(entry):
                found = [Item(entry, file, part.load) for part in _parts(entry, file)]
            for item in found:
                load = item.load
                name = load.file_name if "{file}" in load.options else ""
                first = items.setdefault((load.kind, load.file_hash, load.options, name), item)
                if first.path != item.path:
                    raise EscapementError(
                        f"{entry.place}: {item.path} is a copy of {first.path}, and its rows "
                        "would count twice. Remove one of them."
                    )
    return list(items.values())


def _parts(entry: Entry, file: Path) -> Iterator[Part]:
    if not file.exists():
        raise EscapementError(
            f"{file} is missing. Put it back, or correct the entry. To do without its rows, "
            "remove the entry and run: escapement update --allow-loss"
        )
    return parts_of(entry.kind, [file], entry.options, entry.mode)


def _is_open(file: Path) -> bool:
    """Excel and LibreOffice each keep a small file beside one that they have open."""
    marks = (f"~${file.name}", f".~lock.{file.name}#")
    return any(os.path.exists(file.parent / mark) for mark in marks)  # noqa: PTH110


def make_plan(ledger: Connection, items: list[Item]) -> Plan:
    """Give each item the load that already holds it, whether an update made it or the user did."""
    loads = recorded_loads(ledger)
    live = {load_id: load for load_id, load in loads.items() if load.is_live}
    corrections = [
        load_id for load_id, load in loads.items() if load.mode in REPLACING and not load.is_undone
    ]
    corrected = {(new, old) for new, old in overlaps(ledger, corrections) if old < new}
    # A later version of the same file, loaded by hand, outdates the one that it corrected.
    outdated = {
        old
        for new, old in corrected
        if new in live
        and live[new].file_name == loads[old].file_name
        and live[new].path in (None, loads[old].path)
        and live[new].file_hash != loads[old].file_hash
        and live[new].options == loads[old].options
    }
    by_hash: dict[str, list[Recorded]] = {}
    for load in live.values():
        if load.load_id not in outdated:
            by_hash.setdefault(load.file_hash, []).insert(0, load)
    for item in items:
        alike = by_hash.get(item.load.file_hash, [])
        if holder := next((load for load in alike if _holds(load, item)), None):
            alike.remove(holder)
            item.load_id = holder.load_id
        else:
            item.why = _why_due(item, loads)
    held = {item.load_id for item in items}
    former = {load_id for load_id, load in live.items() if load.path and load_id not in held}
    uncovered = {old for new, old in corrected if new in former or new not in live}
    for item in items:
        if item.load_id is not None and item.load_id in uncovered:
            former.add(item.load_id)
            item.load_id, item.why = None, "is read again, as a correction of it has changed"
    return Plan(items, loads, former)


def _holds(load: Recorded, item: Item) -> bool:
    if (load.kind, load.options) != (item.load.kind, item.load.options):
        return False
    is_named_alike = load.file_name == item.load.file_name  # The reader may draw on the name.
    if load.path:
        return is_named_alike and load.listed_mode == item.load.mode
    return load.is_standing and (is_named_alike or "{file}" not in load.options)


def _why_due(item: Item, loads: dict[int, Recorded]) -> str:
    own = [old for old in loads.values() if (old.path, old.kind) == (item.path, item.load.kind)]
    alike = [old for old in own if old.options == item.load.options]
    if not own:
        return "is new"
    last = (alike or own)[-1]
    if last.file_hash != item.load.file_hash:
        return "has changed"
    if alike and last.is_undone:
        return f"is read again: load {last.load_id} was undone, but the file is still listed"
    return "is read again" if alike and last.listed_mode == item.load.mode else "has new options"
