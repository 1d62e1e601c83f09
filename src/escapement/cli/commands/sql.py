"""Query the warehouse, read-only. With no query, open a prompt."""

import argparse
import sys
from contextlib import suppress

from escapement.cli.output import add_format, say, show
from escapement.errors import EscapementError
from escapement.workspace import Workspace

_MARTS = """
    select table_name as mart, split_part(comment, '. ', 1) as holds
    from duckdb_tables() where schema_name = 'main' order by mart"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("query", nargs="?", metavar="QUERY")
    add_format(parser)


def run(args: argparse.Namespace) -> None:
    workspace = Workspace.open(args.workspace)
    if args.query is not None:
        answer(workspace, args.query, args.format)
    else:
        _prompt(workspace, args.format)


def answer(workspace: Workspace, query: str, form: str) -> None:
    """Run statements on the latest build, and show what each returns."""
    import duckdb

    from escapement.warehouse.query import open_warehouse

    with open_warehouse(workspace, say) as warehouse:
        try:
            for statement in warehouse.extract_statements(query):
                result = warehouse.execute(statement)
                show([column[0] for column in result.description], result.fetchall(), form)
        except duckdb.CatalogException as error:
            raise EscapementError(f'{error}\nList the marts with "show tables".') from None
        except duckdb.Error as error:
            raise EscapementError(str(error)) from None


def _prompt(workspace: Workspace, form: str) -> None:
    """At a terminal an error is shown and the prompt goes on. From a pipe it ends the run."""
    is_terminal = sys.stdin.isatty()
    if is_terminal:
        with suppress(ImportError):
            import readline  # noqa: F401  (importing it gives `input` history and editing)
        say("End a query with a semicolon. .tables lists the marts, and .quit leaves.")
    query, is_last = "", False
    while not is_last:
        try:
            line = input(("  ...> " if query else "  sql> ") if is_terminal else "")
        except EOFError:
            line, is_last = "", True
        except KeyboardInterrupt:
            say("")
            query = ""
            continue
        word = line.strip().rstrip(";").lower()
        if not query and word in (".quit", ".exit", "quit", "exit", "\\q"):
            return
        query = (_MARTS + ";" if not query and word == ".tables" else f"{query}\n{line}").strip()
        if query.endswith(";") or (is_last and query):
            try:
                answer(workspace, query, form)
            except EscapementError as error:
                if not is_terminal:
                    raise
                say(str(error))
            query = ""
