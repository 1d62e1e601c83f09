"""List the warnings on the figures, and with --notes how the figures were made."""

import argparse

from escapement.cli.output import add_format, printable, say, show
from escapement.workspace import Workspace


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("stocks", nargs="*", metavar="STOCK", help="(default: every stock)")
    parser.add_argument("--notes", action="store_true", help="list the notes too")
    add_format(parser)


def run(args: argparse.Namespace) -> None:
    from escapement.errors import EscapementError
    from escapement.warehouse.by_stock import each_stock
    from escapement.warehouse.caveats import caveat_lines, own_caveats
    from escapement.warehouse.query import chosen_stocks, mart_columns, open_warehouse, own_marts

    levels = ["warning", "note"] if args.notes else ["warning"]
    with open_warehouse(Workspace.open(args.workspace), say) as warehouse:
        if not (table := own_marts(warehouse).get("caveats")):
            raise EscapementError("This warehouse has no caveats mart. Run: escapement build")
        # Settings can name a stock that is not loaded.
        listed = [stock for (stock,) in warehouse.sql(f"select stock from {table}").fetchall()]
        names = chosen_stocks(warehouse, args.stocks) if args.stocks else sorted(set(listed))
        stocks = each_stock(warehouse, names)
        if args.format != "table":
            rows = [r for s in stocks for level in levels for r in s.rows("caveats", level=level)]
            show(
                list(mart_columns(warehouse)[table]),
                [list(row.values()) for row in rows],
                args.format,
            )
            return
        lines = {
            stock.key: [
                f"  {level}: {line}"
                for level in levels
                for line in caveat_lines(own_caveats(stock, level=level), max_alike=None)
            ]
            for stock in stocks
        }
    for name, own in lines.items():
        if own:
            print(printable("\n".join([name, *own])))
    if not any(lines.values()):
        say("No warnings.")
