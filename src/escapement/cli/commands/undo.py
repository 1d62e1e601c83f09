"""Retract a load. Nothing is deleted, and what it replaced comes back."""

import argparse

from escapement.cli.output import say
from escapement.workspace import Workspace


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("load", type=int, metavar="LOAD", help="its number, from history")


def run(args: argparse.Namespace) -> None:
    from escapement.ledger.history import undo

    print(*undo(Workspace.open(args.workspace), args.load, say), sep="\n")
