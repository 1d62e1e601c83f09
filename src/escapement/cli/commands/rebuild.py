"""Build a release again from its recorded inputs, and check that every figure is the same."""

import argparse
from pathlib import Path

from escapement.cli.output import say
from escapement.errors import EscapementError
from escapement.workspace import Workspace


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("name", metavar="NAME", help="a release")
    parser.add_argument(
        "--out", type=Path, metavar="DIR", help="keep the rebuilt workspace in this new folder"
    )


def run(args: argparse.Namespace) -> None:
    from escapement.releases.rebuild import rebuild

    out = args.out and args.out.resolve()
    if differing := rebuild(Workspace.open(args.workspace), args.name, out, say):
        raise EscapementError(
            f"Rebuilt, {args.name} differs in: {', '.join(differing)}.\n"
            "A later version may have corrected figures: escapement diff shows which. To repeat "
            "the release exactly, install the versions that its release.json lists."
        )
    print(f"Rebuilt {args.name}: every mart is the same.")
