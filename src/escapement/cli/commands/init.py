"""Make an empty workspace."""

import argparse

from escapement.cli.output import say
from escapement.workspace import STARTING_LOADS, Workspace


def run(args: argparse.Namespace) -> None:
    from escapement.ledger.schema import open_ledger

    existed = Workspace(args.workspace).exists
    workspace = Workspace.create(args.workspace)
    with workspace.writing("init", say), open_ledger(workspace):
        if not workspace.loads_file.exists():
            workspace.loads_file.write_text(STARTING_LOADS, encoding="utf-8")
        print(f"{workspace.root} is {'already' if existed else 'now'} a workspace.")
    say("Next: escapement load KIND FILE --add-to-list, then escapement update.")
