"""Read `loads.yml`, and say exactly what is wrong with it."""

import glob
from dataclasses import dataclass
from pathlib import Path
from typing import Any, get_args

import yaml

from escapement.errors import EscapementError, suggest
from escapement.ingest.contract import contract_of
from escapement.ingest.layout import check_options, named_layout
from escapement.ingest.options import ReadOptions, read_options
from escapement.ledger.write import Mode

_KEYS = ("kind", "file", "set", "map", "sheet", "where", "layout", "mode")
_EXAMPLE = "- {kind: counts, file: weir.csv, set: {stock: bear-creek-sockeye, method: weir}}"
_DEEPEST = 6
# What escapement itself writes in a workspace. A wildcard does not look there.
_OWN = ("archive", "releases", "export", "report", "models", "ledger.duckdb", "warehouse.duckdb")


@dataclass(frozen=True)
class Entry:
    """A file, or a pattern of files, and how to read it. `span` is its place in the list's text."""

    folder: Path
    line: int
    span: tuple[int, int]
    kind: str
    file: str
    options: ReadOptions
    mode: Mode

    @property
    def place(self) -> str:
        return f"loads.yml, line {self.line} ({self.file})"

    def files(self) -> list[Path]:
        """The files that it names, in order. One that has no wildcard need not exist."""
        path = self.folder / Path(self.file).expanduser()
        if path.exists() or not any(mark in self.file for mark in "*?["):
            return [path]
        pattern = str(Path(self.file).expanduser())
        names = glob.glob(pattern, root_dir=self.folder, recursive=True)  # noqa: PTH207
        own = {*_OWN, "loads.yml", "escapement.yml"} - set(Path(pattern).parts)
        return [
            self.folder / name
            for name in sorted(map(Path, names))
            if name.parts[0] not in own
            and not name.name.startswith("~$")  # Excel's mark of an open workbook.
            and not (self.folder / name).is_dir()
        ]


def read_entries(path: Path) -> list[Entry]:
    """The entries of a list, checked as far as they can be without their files."""
    if not path.exists():
        raise EscapementError(
            f"{path} is missing. It lists the workspace's files, a line for each:\n{_EXAMPLE}\n"
            "Write it, or have a line added with: escapement load KIND FILE --add-to-list"
        )
    return parse_entries(list_text(path), path.parent)


def list_text(path: Path) -> str:
    content = path.read_bytes()
    try:
        return content.decode(
            "utf-16" if content[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"
        )
    except UnicodeError:
        raise EscapementError("loads.yml is not text in UTF-8. Save it as UTF-8.") from None


def top_node(text: str) -> yaml.SequenceNode | None:
    """The list as YAML sees it. None if it holds only comments."""
    try:
        top = yaml.compose(text, yaml.BaseLoader)
    except yaml.MarkedYAMLError as error:
        mark = error.context_mark or error.problem_mark
        raise EscapementError(
            f"loads.yml, line {mark.line + 1 if mark else 1}: {error.problem}. Correct the YAML. "
            "Text that starts with * or holds { } [ ] , or : needs 'single quotes'."
        ) from None
    except (yaml.YAMLError, RecursionError) as error:
        raise EscapementError(f"loads.yml: {error}. Save it as YAML in UTF-8.") from None
    if isinstance(top, yaml.SequenceNode):
        return top
    if top is not None and top.value:
        raise EscapementError(f"loads.yml is not a list. Start each entry with a dash:\n{_EXAMPLE}")
    return None


def parse_entries(text: str, folder: Path) -> list[Entry]:
    top, entries, problems = top_node(text), [], []
    for node in top.value if top else []:
        line, given = node.start_mark.line + 1, None
        try:
            given = _plain(node)
            entries.append(Entry(folder, line, _span(node), *_fields(given, folder)))
        except EscapementError as error:
            file = given.get("file") if isinstance(given, dict) else None
            named = f" ({file})" if file and isinstance(file, str) else ""
            problems.append(f"loads.yml, line {line}{named}: {error}")
    if problems:
        raise EscapementError("\n".join(problems))
    return entries


def _span(node: Any) -> tuple[int, int]:
    """From an entry's first character to its last, without the comments that follow."""
    last = node
    while not isinstance(last, yaml.ScalarNode) and not last.flow_style:
        last = last.value[-1][1] if isinstance(last, yaml.MappingNode) else last.value[-1]
    return node.start_mark.index, last.end_mark.index


def _plain(node: Any, depth: int = 0) -> Any:
    """Every value is text, as in a flag, so that 01, 1.10 and no stay as they are written."""
    if depth > _DEEPEST:
        raise EscapementError("it is nested too deeply.")
    if isinstance(node, yaml.ScalarNode):
        return "" if node.style is None and node.value in ("~", "null") else node.value
    if isinstance(node, yaml.SequenceNode):
        return [_plain(item, depth + 1) for item in node.value]
    mapping: dict[str, Any] = {}
    for key, value in node.value:
        if not isinstance(key, yaml.ScalarNode):
            raise EscapementError("put 'single quotes' around a value such as {sheet}.")
        if key.value in mapping:
            raise EscapementError(f'"{key.value}" is given twice.')
        mapping[key.value] = _plain(value, depth + 1)
    merged = mapping.pop("<<") if isinstance(mapping.get("<<"), dict) else {}
    return merged | mapping


def _fields(given: Any, folder: Path) -> tuple[str, str, ReadOptions, Mode]:
    if not isinstance(given, dict):
        raise EscapementError(f"an entry gives a kind and a file, as in:\n{_EXAMPLE}")
    for key in given:
        if key in get_args(Mode):
            raise EscapementError(f"write it as `mode: {key}`.")
        if key not in _KEYS:
            raise EscapementError(f'an entry has no key "{key}". {suggest(key, _KEYS)}')
    for key in ("kind", "file", "layout", "mode"):
        if not isinstance(given.get(key, ""), str):
            raise EscapementError(f"{key} takes one value. Write an entry for each.")
        if key in ("kind", "file") and not given.get(key):
            raise EscapementError(f"it has no {key}. An entry is written as:\n{_EXAMPLE}")
    mode: Any = given.get("mode") or "new"
    if mode not in get_args(Mode):
        raise EscapementError(f'"{mode}" is not a mode. {suggest(mode, get_args(Mode))}')
    layout = given.get("layout", "").replace("\\", "/") or None
    if layout and (folder / layout).is_file():
        layout = folder / layout
    constants, headers, sheets, where = map(given.get, ("set", "map", "sheet", "where"))
    options = read_options(constants, headers, sheets, layout, where)
    check_options(options, contract_of(given["kind"]))
    named_layout(layout, given["kind"])
    return given["kind"], given["file"].replace("\\", "/"), options, mode
