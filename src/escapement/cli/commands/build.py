"""Compute every estimate and mart from the ledger and the settings."""

import argparse

from escapement.cli.output import say
from escapement.workspace import Workspace


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--dbt", action="store_true", help="have dbt itself build every stock, changed or not"
    )


def run(args: argparse.Namespace) -> None:
    from escapement.warehouse.build import build

    workspace = Workspace.open(args.workspace)
    build(workspace, say, dbt=args.dbt)
    print(f"Built {workspace.warehouse_file}", flush=True)
    say_warnings(workspace)


def say_warnings(workspace: Workspace) -> None:
    from escapement.warehouse.caveats import count_of_warnings
    from escapement.warehouse.query import open_warehouse

    with open_warehouse(workspace) as warehouse:
        for line in count_of_warnings(warehouse):
            say(line)
