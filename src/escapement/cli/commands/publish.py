"""Copy the marts to a PostgreSQL server, in one transaction."""

import argparse

from escapement.cli.output import say
from escapement.workspace import Workspace


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "connection",
        nargs="*",
        metavar="CONNECTION",
        help="postgresql://USER@HOST/DATABASE, or host=HOST dbname=DATABASE. What it leaves out "
        "comes from the PG* variables, and the password from PGPASSWORD or ~/.pgpass",
    )
    parser.add_argument(
        "--schema", default="escapement", metavar="NAME", help="(default: escapement)"
    )


def run(args: argparse.Namespace) -> None:
    from escapement.publish.marts import publish

    print(publish(Workspace.open(args.workspace), " ".join(args.connection), args.schema, say))
