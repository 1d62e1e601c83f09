"""Parse the command line, run a subcommand, and turn errors into messages and exit codes."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path
from pkgutil import iter_modules

from escapement import __version__
from escapement.cli import commands
from escapement.cli.output import say
from escapement.errors import EscapementError, UsageError
from escapement.garbage import collect_seldom


def parser() -> argparse.ArgumentParser:
    top = argparse.ArgumentParser(
        prog="escapement", description="From field files to escapement estimates and brood tables."
    )
    top.add_argument("--version", action="version", version=f"escapement {__version__}")
    _add_workspace(top, Path())
    subparsers = top.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for _, name, _ in iter_modules(commands.__path__):
        module = import_module(f"{commands.__name__}.{name}")
        command = subparsers.add_parser(name, help=module.__doc__, description=module.__doc__)
        _add_workspace(command, argparse.SUPPRESS)
        if hasattr(module, "add_arguments"):
            module.add_arguments(command)
        command.set_defaults(run=module.run)
    return top


def _add_workspace(command: argparse.ArgumentParser, default: object) -> None:
    command.add_argument(
        "-w",
        "--workspace",
        type=Path,
        default=default,
        metavar="DIR",
        help="the workspace (default: the current folder)",
    )


def main(argv: Sequence[str] | None = None) -> int:
    """Exit 0: done. 1: refused or failed, and nothing changed. 2: wrong usage."""
    args = parser().parse_args(argv)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")
    collect_seldom()
    import duckdb

    try:
        args.run(args)
        sys.stdout.flush()
    except EscapementError as error:
        say(str(error))
        return 2 if isinstance(error, UsageError) else 1
    except BrokenPipeError:  # The reader, such as `head`, has all it wants.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except (OSError, duckdb.Error) as error:
        say(str(error))
        return 1
    except (KeyboardInterrupt, RuntimeError) as error:
        if isinstance(error, RuntimeError) and str(error) != "Query interrupted":  # DuckDB's.
            raise
        say("Interrupted.")
        return 1
    return 0
