"""Check files and record them in the ledger."""

import argparse
from pathlib import Path

from escapement.cli.output import say
from escapement.project import PROJECT
from escapement.workspace import Workspace


def add_arguments(parser: argparse.ArgumentParser) -> None:
    kinds = _names("ingest")
    parser.add_argument("kind", choices=kinds, metavar="KIND", help=", ".join(kinds))
    parser.add_argument("files", nargs="+", type=Path, metavar="FILE")
    for flag, value, about in (
        ("--set", "VALUE", "give a column one value for the whole file"),
        ("--map", "HEADER", "read a column from the file's column with this header"),
    ):
        parser.add_argument(
            flag, action="append", default=[], type=_pair, metavar=f"COLUMN={value}", help=about
        )
    parser.add_argument(
        "--sheet",
        action="append",
        default=[],
        metavar="NAME",
        help="read this sheet of a workbook; repeat it for more, or give '*' for all with data",
    )
    parser.add_argument(
        "--layout",
        metavar="NAME_OR_FILE",
        help=f"your own layout file, none, or one of: {', '.join(_names('ingest/layouts'))}",
    )
    parser.add_argument(
        "--where",
        action="append",
        default=[],
        type=_pair,
        metavar="HEADER=VALUE",
        help="keep only the rows with this value; repeat it for other values",
    )
    parser.add_argument(
        "--dry-run", action="store_true", help="print how the files would be read, and load nothing"
    )
    parser.add_argument(
        "--add-to-list",
        action="store_true",
        help="also write the files and these options in loads.yml, for escapement update",
    )
    overlap = parser.add_mutually_exclusive_group()
    for mode, about in (
        ("replace", "these rows correct the loaded ones that they overlap"),
        ("amend", "as --replace, but other size classes and methods of estimates are kept"),
        ("append", "these rows add to the loaded ones that they overlap"),
    ):
        overlap.add_argument(f"--{mode}", dest="mode", action="store_const", const=mode, help=about)
    parser.set_defaults(mode="new")


def _names(folder: str) -> list[str]:
    return sorted(path.stem for path in (PROJECT / folder).glob("*.yml"))


def _pair(text: str) -> tuple[str, str]:
    column, equals, value = text.partition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f'"{text}" has no "=": write it as COLUMN=VALUE')
    return column.strip().lower(), value


def run(args: argparse.Namespace) -> None:
    from escapement.ingest.load import load_files, try_files
    from escapement.ingest.options import ReadOptions

    where: dict[str, list[str]] = {}
    for header, value in args.where:
        where.setdefault(header, []).append(value)
    options = ReadOptions(dict(args.set), dict(args.map), args.sheet, args.layout, where)
    if args.dry_run:
        workspace = Workspace(args.workspace.resolve())
        outcomes = try_files(workspace, args.kind, args.files, options, args.mode, print)
    else:
        from escapement.updater.adding import load_and_list

        workspace = Workspace.open(args.workspace)
        load = load_and_list if args.add_to_list else load_files
        outcomes = load(workspace, args.kind, args.files, options, mode=args.mode, progress=say)
    print(*outcomes, sep="\n")
