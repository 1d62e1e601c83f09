"""Results go to standard output, and everything else to standard error."""

import argparse
import csv
import json
import math
import sys
from collections.abc import Sequence
from decimal import Decimal
from typing import Any


def say(message: str) -> None:
    """Tell the user something that is not a result."""
    print(message, file=sys.stderr)


def add_format(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--format",
        choices=["table", "csv", "json"],
        default="table",
        help="table rounds for reading; csv and json keep every digit (default: table)",
    )


def show(columns: Sequence[str], rows: Sequence[Sequence[Any]], form: str = "table") -> None:
    """Print rows as a table, as CSV, or as one JSON array of objects."""
    if form == "json":
        records = [dict(zip(columns, map(_json_value, row), strict=True)) for row in rows]
        print(json.dumps(records, default=str, ensure_ascii=False))
    elif form == "csv":
        csv.writer(sys.stdout, lineterminator="\n").writerows([columns, *rows])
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


def _is_number(value: Any) -> bool:
    return isinstance(value, int | float | Decimal) and not isinstance(value, bool)


def _json_value(value: Any) -> Any:
    if isinstance(value, float | Decimal):
        return float(value) if math.isfinite(value) else None
    return value


def _readable(value: Any) -> str:
    if isinstance(value, float):
        return f"{value:,.0f}" if abs(value) >= 100 else f"{value:.4g}"
    if isinstance(value, bool):
        return str(value).lower()
    return "" if value is None else str(value)
