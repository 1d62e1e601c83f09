"""Results go to standard output, and everything else to standard error."""

import argparse
import csv
import json
import math
import re
import sys
from collections.abc import Sequence
from decimal import Decimal
from pathlib import Path
from typing import Any

from escapement.errors import UsageError
from escapement.workspace import Workspace


def say(message: str) -> None:
    """Tell the user something that is not a result."""
    if "tqdm" in sys.modules:  # A bar may be showing, and must make room.
        sys.modules["tqdm"].tqdm.write(printable(message), file=sys.stderr)
    else:
        print(printable(message), file=sys.stderr)


def add_format(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--format",
        choices=["table", "csv", "json"],
        default="table",
        help="table rounds for reading; csv and json keep every digit (default: table)",
    )


def add_destination(parser: argparse.ArgumentParser, default: str) -> None:
    """The options of a command that writes files."""
    parser.add_argument(
        "--out", type=Path, metavar="DIR", help=f"the folder (default: {default}/ in the workspace)"
    )
    parser.add_argument(
        "--stock", action="append", default=[], help="may be repeated (default: every stock)"
    )


def output_folder(workspace: Workspace, out: Path | None, default: str) -> Path:
    if out is None and workspace.manifest_file.exists():
        raise UsageError(f"{workspace.root} is a sealed release. Name a folder with --out DIR.")
    return (out or workspace.root / default).resolve()


def show(columns: Sequence[str], rows: Sequence[Sequence[Any]], form: str = "table") -> None:
    """Print rows as a table, as CSV, or as one JSON array of objects."""
    if form == "json":
        keys = _distinct(columns)
        records = [dict(zip(keys, map(_json_value, row), strict=True)) for row in rows]
        print(json.dumps(records, default=str, ensure_ascii=False))
    elif form == "csv":
        from escapement.cells import inert

        csv.writer(sys.stdout, lineterminator="\n").writerows(
            [inert(cell) if isinstance(cell, str) else cell for cell in row]
            for row in [columns, *rows]
        )
    else:
        from tabulate import tabulate

        numeric = [any(_is_number(row[i]) for row in rows) for i in range(len(columns))]
        print(
            tabulate(
                [[_readable(value) for value in row] for row in rows],
                columns,
                disable_numparse=True,
                colalign=["right" if n else "left" for n in numeric] if rows else None,
            )
        )


def printable(text: str) -> str:
    """Text that cannot move a terminal's cursor or change its colours."""
    return re.sub(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]", " ", text)


def _distinct(columns: Sequence[str]) -> list[str]:
    """A JSON object holds a key once, so a second `year` becomes `year_2`."""
    keys: list[str] = []
    for column in columns:
        key, n = column, 1
        while key in keys or (n > 1 and key in columns):
            n += 1
            key = f"{column}_{n}"
        keys.append(key)
    return keys


def _is_number(value: Any) -> bool:
    return isinstance(value, int | float | Decimal) and not isinstance(value, bool)


def _json_value(value: Any) -> Any:
    if isinstance(value, float | Decimal):
        return float(value) if math.isfinite(value) else None
    if isinstance(value, list | tuple):
        return [_json_value(item) for item in value]
    if isinstance(value, dict):
        return {str(key): _json_value(item) for key, item in value.items()}
    return value


def _readable(value: Any) -> str:
    if isinstance(value, float):
        return f"{value:,.0f}" if abs(value) >= 100 else f"{value:.4g}"
    if isinstance(value, bool):
        return str(value).lower()
    return "" if value is None else printable(str(value))
