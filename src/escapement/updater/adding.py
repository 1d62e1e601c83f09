"""Have `load` write its own line in `loads.yml`, and leave the rest of the text as it is."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import yaml

from escapement.database import Connection
from escapement.errors import EscapementError
from escapement.files import sync
from escapement.ingest.load import load_files
from escapement.ingest.options import ReadOptions
from escapement.ledger import listings
from escapement.ledger.schema import open_ledger
from escapement.ledger.write import Mode
from escapement.updater.entries import Entry, list_text, parse_entries, top_node
from escapement.updater.plan import listed_items, listed_path, make_plan
from escapement.workspace import STARTING_LOADS, Progress, Workspace, silent


def load_and_list(
    workspace: Workspace,
    kind: str,
    files: Sequence[Path],
    options: ReadOptions,
    *,
    mode: Mode = "new",
    progress: Progress = silent,
) -> list[str]:
    """Load files, and list each one that the list does not yet read in this way."""
    parse_entries(_text(workspace), workspace.root)  # A list that cannot be read stops the load.
    for file in files:
        if file.exists() and not file.is_file():
            raise EscapementError(f"{file} is not a file that can be read again. Save it first.")
    outcomes = load_files(workspace, kind, files, options, mode=mode, progress=progress)
    with workspace.writing("a load", progress), open_ledger(workspace) as ledger:
        text = _text(workspace)
        places: dict[int, tuple[str, str]] = {}
        for file in files:
            path = listed_path(file.parent.resolve() / file.name, workspace.root)
            entry = Entry(workspace.root, 0, (0, 0), kind, path, options, mode)
            held = [i.load_id for i in make_plan(ledger, listed_items([entry], silent)).items]
            if mode == "replace" and not _corrects_another_file(ledger, held):
                entry = replace(entry, mode="new")
            text, entry, outcome = _listing(text, entry, is_correction=mode == "replace")
            places |= {load_id: (path, str(entry.mode)) for load_id in held if load_id}
            outcomes.append(outcome)
        partial = workspace.private / "loads.yml"
        partial.write_bytes(text.encode())
        sync(partial)
        partial.replace(workspace.loads_file.resolve())
        listings.record(ledger, places)
    return outcomes


def entry_text(entry: Entry) -> str:
    """An entry on one line, without its dash."""
    options, layout = entry.options, entry.options.layout
    if layout and Path(layout).is_file():
        layout = listed_path(Path(layout).resolve(), entry.folder)
    fields: dict[str, Any] = {
        "kind": entry.kind,
        "file": entry.file,
        "sheet": options.sheets[0] if len(options.sheets) == 1 else options.sheets,
        "set": options.constants,
        "map": options.headers,
        "where": options.where,
        "layout": layout,
        "mode": entry.mode != "new" and entry.mode,
    }
    given = {key: value for key, value in fields.items() if value}
    style: dict[str, Any] = {"default_flow_style": True, "sort_keys": False, "width": 10**6}
    return str(yaml.safe_dump(given, allow_unicode=True, **style)).strip()


def _text(workspace: Workspace) -> str:
    return list_text(workspace.loads_file) if workspace.loads_file.exists() else STARTING_LOADS


def _corrects_another_file(ledger: Connection, held: list[int | None]) -> bool:
    """A file that corrects only its own earlier version needs no mode in the list."""
    loads = listings.recorded_loads(ledger)
    return any(
        loads[other].is_live and loads[other].file_name != loads[own].file_name
        for own, other in listings.overlaps(ledger, [n for n in held if n])
    )


def _listing(text: str, new: Entry, *, is_correction: bool) -> tuple[str, Entry, str]:
    """The list's text with this entry in it, the entry as it stands there, and what to say."""
    own = [
        entry
        for entry in parse_entries(text, new.folder)
        if entry.kind == new.kind
        and new.file in [listed_path(file, new.folder) for file in entry.files()]
    ]
    for entry in own:
        if entry.options.to_json() == new.options.to_json():
            return text, entry, f"{new.file} is in loads.yml already, at line {entry.line}."
    line, same_sheets = entry_text(new), [e for e in own if e.options.sheets == new.options.sheets]
    if is_correction and len(same_sheets) == 1 and len(same_sheets[0].files()) == 1:
        (start, end), outcome = same_sheets[0].span, f"Changed {same_sheets[0].place} to: {line}"
        return text[:start] + line + text[end:], new, outcome
    return _appended(text, line), new, f"Added to loads.yml: {line}"


def _appended(text: str, line: str) -> str:
    top, end_of_line = top_node(text), "\r\n" if "\r\n" in text else "\n"
    if top and top.flow_style:  # [a, b]
        at = top.value[-1].end_mark.index if top.value else top.end_mark.index - 1
        return text[:at] + ", " * bool(top.value) + line + text[at:]
    at = top.end_mark.index if top else len(text)
    before = text[:at] + end_of_line * (not text[:at].endswith("\n") and at > 0)
    return f"{before}{' ' * (top.start_mark.column if top else 0)}- {line}{end_of_line}{text[at:]}"
