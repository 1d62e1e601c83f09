"""Show the escapements and brood cells that differ between two releases, and the inputs that do."""

import argparse
from itertools import groupby
from typing import TYPE_CHECKING

from escapement.cli.output import add_format, say, show
from escapement.workspace import Workspace
from escapement.years import year_spans

if TYPE_CHECKING:
    from escapement.releases.diff import Change

_COLUMNS = ["subject", "stock", "year", "item", "old", "new", "change", "percent"]
_FIGURES = {"escapement": ("Escapements", "year"), "brood_table": ("Brood tables", "brood_year")}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("old", metavar="OLD", help="a release")
    parser.add_argument(
        "new", nargs="?", metavar="NEW", help="another (default: the current warehouse)"
    )
    add_format(parser)


def run(args: argparse.Namespace) -> None:
    from escapement.releases.diff import changes
    from escapement.releases.seal import open_release
    from escapement.warehouse.query import open_warehouse

    workspace = Workspace.open(args.workspace)
    later = workspace if args.new is None else open_release(workspace, args.new)
    with (
        open_warehouse(open_release(workspace, args.old)) as old,
        open_warehouse(later, say) as new,
    ):
        found = changes(old, new)
    if args.format == "table":
        _show_by_subject(found)
    else:
        show(_COLUMNS, [[getattr(each, c) for c in _COLUMNS] for each in found], args.format)


def _show_by_subject(found: list["Change"]) -> None:
    figures = [each for each in found if each.subject in _FIGURES]
    if not figures:
        print("No escapement or brood cell changed.\n")
    for subject, cells in groupby(figures, lambda each: each.subject):
        title, year = _FIGURES[subject]
        print(f"{title}\n")
        show(
            ["stock", year, "column", "old", "new", "change", "percent"],
            [[c.stock, c.year, c.item, c.old, c.new, c.change, _percent(c.percent)] for c in cells],
        )
        print()
    _show_inputs([each for each in found if each.subject not in _FIGURES])


def _percent(value: float | None) -> str | None:
    return None if value is None else f"{value:+.1f}%"


def _show_inputs(inputs: list["Change"]) -> None:
    """A load that changed many years of a stock takes one line."""
    if not inputs:
        print("No load or setting changed.")
        return
    years: dict[tuple[object, ...], list[int]] = {}
    for each in inputs:
        item = each.item if each.subject == "load" else f"{each.subject} {each.item}"
        own = years.setdefault((item, each.stock, each.old, each.new), [])
        own += [] if each.year is None else [each.year]
    print("Inputs\n")
    show(
        ["input", "stock", "years", "old", "new"],
        [[item, stock, year_spans(own), *values] for (item, stock, *values), own in years.items()],
    )
