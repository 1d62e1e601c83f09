"""Load what is new or changed among the files in loads.yml, build, and say what moved."""

import argparse

from escapement.cli.output import printable, say
from escapement.workspace import Workspace


def add_arguments(parser: argparse.ArgumentParser) -> None:
    for flag, about in (
        ("--dry-run", "read and check the files, show the plan, and change nothing"),
        (
            "--allow-loss",
            "drop the rows that the files have lost, and those of files that are gone",
        ),
        ("--keep-old", "keep the loads of files that are gone, or that now hold only other years"),
    ):
        parser.add_argument(flag, action="store_true", help=about)


def run(args: argparse.Namespace) -> None:
    from escapement.updater.update import update

    update(
        Workspace.open(args.workspace),
        say,
        lambda line: print(printable(line), flush=True),
        dry_run=args.dry_run,
        allow_loss=args.allow_loss,
        keep_old=args.keep_old,
    )
