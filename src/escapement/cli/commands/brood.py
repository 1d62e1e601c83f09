"""Show a stock's brood table."""

import argparse
import re
from collections.abc import Iterator
from typing import Any

from escapement.cli.output import add_format, say, show
from escapement.workspace import Workspace


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("stock", metavar="STOCK")
    add_format(parser)


def run(args: argparse.Namespace) -> None:
    show_brood_table(Workspace.open(args.workspace), args.stock, args.format)


def show_brood_table(workspace: Workspace, stock: str, form: str = "table") -> None:
    """CSV and JSON hold every column. The table holds the figures, with the rest as notes."""
    from escapement.warehouse.query import known_stock, open_warehouse

    with open_warehouse(workspace, say) as warehouse:
        result = warehouse.execute(
            "select * from brood_table where stock = ? order by brood_year",
            [known_stock(warehouse, stock)],
        )
        columns, rows = [column[0] for column in result.description], result.fetchall()
    if form != "table":
        show(columns, rows, form)
        return

    broods = [dict(zip(columns, row, strict=True)) for row in rows]
    ages = [c for c in columns if c.startswith("age_") or c == "other_ages"]
    fish = ["spawners", *[a for a in ages if any(b[a] for b in broods)], "recruits", "recruits_se"]
    show(
        ["brood_year", *fish, "recruits_per_spawner"],
        [
            [
                b["brood_year"],
                *[_rounded(b[c], 0) for c in fish],
                _rounded(b["recruits_per_spawner"], 2),
            ]
            for b in broods
        ],
    )
    noted: dict[str, list[int]] = {}
    for brood in broods:
        for note in _notes(brood):
            noted.setdefault(note, []).append(brood["brood_year"])
    for note, years in noted.items():
        say(f"{_ranges(years)}: {note}")
    if len(covered := {b["size_classes"] for b in broods} - {None}) > 1:
        say(f"The size classes in spawners differ by year: {'; '.join(sorted(covered))}.")
    if any(b["recruits"] is None for b in broods):
        say("A blank is unknown. The reason column of brood_table says what a brood lacks.")


def _notes(brood: dict[str, Any]) -> Iterator[str]:
    if brood["note"]:
        yield from re.split(r"(?<=\.) ", brood["note"])
    if brood["recruits"] is not None and brood["includes_harvest"] is False:
        yield "No harvest is loaded, so recruits are returns to the escapement alone."
    if brood["is_se_partial"]:
        yield f"recruits_se is partial: no error is known for {brood['se_omits']}."
    if brood["is_filled"]:
        yield "Some returns rest on ages filled from other years."


def _ranges(years: list[int]) -> str:
    """Years in order, with runs of them shortened.

    >>> _ranges([1994, 1995, 1996, 2001])
    '1994-1996, 2001'
    """
    firsts = [year for year in years if year - 1 not in years]
    lasts = [year for year in years if year + 1 not in years]
    return ", ".join(f"{a}-{b}" if a < b else str(a) for a, b in zip(firsts, lasts, strict=True))


def _rounded(value: float | None, digits: int) -> float | None:
    return None if value is None else round(value, digits)
