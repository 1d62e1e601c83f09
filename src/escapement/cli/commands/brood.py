"""Show a stock's brood table."""

import argparse
import sys

from escapement.cli.output import add_format, say, show
from escapement.workspace import Workspace


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("stock", metavar="STOCK")
    add_format(parser)


def run(args: argparse.Namespace) -> None:
    show_brood_table(Workspace.open(args.workspace), args.stock, args.format)


def show_brood_table(workspace: Workspace, stock: str, form: str = "table") -> None:
    """CSV and JSON hold every column. The table holds the figures, then notes and warnings."""
    from escapement.warehouse.brood_layout import brood_notes, brood_warnings
    from escapement.warehouse.by_stock import each_stock
    from escapement.warehouse.query import known_stock, mart_columns, open_warehouse

    with open_warehouse(workspace, say) as warehouse:
        [own] = each_stock(warehouse, [known_stock(warehouse, stock)])
        columns, broods = list(mart_columns(warehouse)["brood_table"]), own.rows("brood_table")
        if form != "table":
            show(columns, [list(brood.values()) for brood in broods], form)
            return
        notes, warnings = brood_notes(own, broods), brood_warnings(own)

    ages = [c for c in columns if c.startswith("age_") or c == "other_ages"]
    fish = ["spawners", *[a for a in ages if any(b[a] for b in broods)], "recruits", "recruits_se"]
    marked = ["warning"] * any(brood["has_warning"] for brood in broods)
    show(
        ["brood_year", *fish, "recruits_per_spawner", *marked],
        [
            [
                b["brood_year"],
                *[_rounded(b[c], 0) for c in fish],
                _rounded(b["recruits_per_spawner"], 2),
                *["!" * b["has_warning"] for _ in marked],
            ]
            for b in broods
        ],
    )
    sys.stdout.flush()
    for line in [*notes, *(f"Warning: {warning}" for warning in warnings)]:
        say(line)


def _rounded(value: float | None, digits: int) -> float | None:
    return None if value is None else round(value, digits)
