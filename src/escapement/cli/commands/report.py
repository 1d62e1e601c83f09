"""Write an index and one self-contained HTML page a stock."""

import argparse
import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from escapement.cli.output import add_destination, output_folder, say
from escapement.workspace import Workspace


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_destination(parser, "report")


def run(args: argparse.Namespace) -> None:
    workspace = Workspace.open(args.workspace)
    out = output_folder(workspace, args.out, "report")
    print(f"Wrote {draw_report(workspace, out, args.stock)}")


def draw_report(workspace: Workspace, out: Path, stocks: Iterable[str] = ()) -> Path:
    with _font_cache(workspace):
        from escapement.report.pages import write_report

        return write_report(workspace, out, stocks, say)


@contextmanager
def _font_cache(workspace: Workspace) -> Iterator[None]:
    """Keep matplotlib out of the home folder, and out of a workspace that is only to be read."""
    import tempfile

    with tempfile.TemporaryDirectory() as passing:
        cache = workspace.cache if os.access(workspace.private, os.W_OK) else Path(passing)
        os.environ.setdefault("MPLCONFIGDIR", str(cache / "matplotlib"))
        yield
