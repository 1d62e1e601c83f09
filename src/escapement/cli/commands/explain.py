"""Show where a year's escapement came from: files, findings, counts, tests and methods."""

import argparse
import shutil
import textwrap

from escapement.cli.output import printable, say
from escapement.workspace import Workspace

_MARGIN = 13


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("stock", metavar="STOCK")
    parser.add_argument("year", type=int, metavar="YEAR")


def run(args: argparse.Namespace) -> None:
    from escapement.warehouse.explain import explain
    from escapement.warehouse.query import open_warehouse

    with open_warehouse(Workspace.open(args.workspace), say) as warehouse:
        title, parts = explain(warehouse, args.stock, args.year)
    width = min(max(shutil.get_terminal_size((120, 0)).columns, 60), 160)
    print(printable(title), end="\n\n")
    for heading, lines in parts.items():
        for i, line in enumerate(lines):
            print(
                textwrap.fill(
                    printable(line),
                    width,
                    initial_indent=("" if i else heading).ljust(_MARGIN),
                    subsequent_indent=" " * (_MARGIN + 2),
                    break_long_words=False,
                    break_on_hyphens=False,
                )
            )
