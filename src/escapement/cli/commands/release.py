"""Seal the warehouse under a name, with its input hashes, settings, seed and version."""

import argparse

from escapement.cli.output import say
from escapement.workspace import Workspace


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("name", metavar="NAME", help="such as 2024-postseason")


def run(args: argparse.Namespace) -> None:
    from escapement.releases.seal import seal

    release = seal(Workspace.open(args.workspace), args.name, say)
    print(f"Sealed {release.root}")
