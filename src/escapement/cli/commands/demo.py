"""Make the example workspace, load it, build it, write its report, and show a brood table."""

import argparse
import shutil
import sys

from escapement.cli.commands.brood import show_brood_table
from escapement.cli.commands.build import say_warnings
from escapement.cli.commands.report import draw_report
from escapement.cli.output import say


def run(args: argparse.Namespace) -> None:
    from escapement.examples import load_examples, tour
    from escapement.warehouse.build import build

    workspace = load_examples(args.workspace, say)
    build(workspace, say)
    say_warnings(workspace)
    index = draw_report(workspace, workspace.root / "report")
    stock, about, commands = tour()
    print("\nTry:")
    for command in commands:
        print(f'  {_program()} {command} -w "{args.workspace}"')
    print(f"\nBrood table of {stock}\n{about}\n", flush=True)
    show_brood_table(workspace, stock)
    print(f"\nThe report on every stock is at {index}")


def _program() -> str:
    """The command as the user must type it, where it is not on the PATH."""
    return "escapement" if shutil.which("escapement") else sys.argv[0]
