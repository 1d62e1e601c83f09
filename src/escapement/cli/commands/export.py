"""Write an Excel workbook, every mart as CSV and Parquet, and run tables for ADF&G's goal app."""

import argparse

from escapement.cli.output import add_destination, output_folder, say
from escapement.workspace import Workspace

FORMATS = ("xlsx", "csv", "parquet", "run-table")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_destination(parser, "export")
    parser.add_argument(
        "--format", action="append", choices=FORMATS, help="may be repeated (default: all)"
    )


def run(args: argparse.Namespace) -> None:
    from escapement.export.files import export

    workspace = Workspace.open(args.workspace)
    out = output_folder(workspace, args.out, "export")
    for path in export(workspace, out, args.format or FORMATS, args.stock, say):
        print(f"Wrote {path}")
