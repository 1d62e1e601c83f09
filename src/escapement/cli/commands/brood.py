"""Show a stock's brood table."""

import argparse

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

    with open_warehouse(workspace) as warehouse:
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
    if any(b["recruits"] is not None and b["includes_harvest"] is False for b in broods):
        say("Where no harvest is loaded, recruits are returns to the escapement alone.")
    if len(covered := {b["size_classes"] for b in broods} - {None}) > 1:
        say(f"The size classes in spawners differ by year: {'; '.join(sorted(covered))}.")
    if any(b["recruits"] is None for b in broods):
        say("A blank is unknown. The reason column of brood_table says what a brood lacks.")


def _rounded(value: float | None, digits: int) -> float | None:
    return None if value is None else round(value, digits)
