"""List every load, and whether it is in force."""

import argparse

from escapement.cli.output import add_format, say, show
from escapement.workspace import Workspace


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_format(parser)


def run(args: argparse.Namespace) -> None:
    from escapement.ledger.history import history

    show(*history(Workspace.open(args.workspace), say), args.format)
