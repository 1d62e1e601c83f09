"""Run what dbt compiled, without dbt, for some stocks or for all."""

import os
import shutil
import traceback
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from pathlib import Path
from typing import Any, TextIO

import duckdb

from escapement.builder.changes import Inputs, read_ties
from escapement.builder.compiled import Compiled, Step
from escapement.builder.dbt import environment, failed, log_folder
from escapement.database import Connection, connect, literal, quote
from escapement.progress import bar
from escapement.workspace import Progress, Workspace

# With more rows than this, the models under the marts are kept on disk and run one at a time.
ROWS_IN_MEMORY = 1_000_000
# The two models through which every other sees the loaded rows and years.
_GATES = ("stg_slices", "int_stock_years")


def run_directly(
    workspace: Workspace,
    compiled: Compiled,
    inputs: Inputs,
    due: set[str] | None,
    folder: Path,
    progress: Progress,
) -> bool:
    """Write the warehouse in `folder`: whole, or the old one with new rows for the stocks `due`.

    False, with nothing written, if those stocks turn out to be tied to others.
    """
    built = folder / workspace.warehouse_file.name
    first = _of_every_stock(compiled.steps)
    for leftover in [*folder.glob("scratch*"), *folder.glob("part*")]:  # Of a try that gave False.
        leftover.unlink()
    with (
        connect(":memory:", temp_directory=str(folder / "tmp")) as database,
        (log_folder(workspace) / "output.log").open("w", encoding="utf-8") as log,
        _environment(environment(workspace)),
        bar("Building", "step", len(compiled.steps)) as shown,
    ):
        database.execute(f"attach {literal(str(workspace.ledger_file))} as ledger (read_only)")
        [(n_rows,)] = database.execute("select sum(n_rows) from ledger.loads").fetchall()
        share = 1 if due is None else len(due) / len(inputs.stocks)
        is_small = (n_rows or 0) * share < ROWS_IN_MEMORY
        scratch, part = (":memory:" if is_small else folder / name for name in ("scratch", "part"))
        _attach(database, scratch, "scratch")
        _attach(database, built if due is None else part, "warehouse")
        runner = _Runner(workspace, database, log, progress, shown, 4 if is_small else 1)
        runner.run(first)
        for gate in _GATES if due is not None else ():
            database.execute(
                f"delete from scratch.{gate} where stock not in ?", [sorted(due or ())]
            )
        runner.run([step for step in compiled.steps if step not in first])
        if due is None:
            database.execute(f"use warehouse; begin; {compiled.ending}; commit")
        elif any(len(due & set(tie)) == 1 for tie in read_ties(database) if len(set(tie)) == 2):
            return False
        else:
            shutil.copyfile(workspace.warehouse_file, built)
            _attach(database, built, "merged")
            _merge(database, compiled.steps, first, due)
    progress(f"  {sum(step.language == 'check' for step in compiled.steps)} checks passed")
    return True


def _of_every_stock(steps: list[Step]) -> list[Step]:
    """The models marked `every_stock`, which are about the whole workspace, and all under them."""
    wanted = {step.name for step in steps if step.meta.get("every_stock")} | set(_GATES)
    for step in reversed(steps):
        wanted |= set(step.parents) if step.name in wanted else set()
    return [step for step in steps if step.name in wanted]


def _attach(database: Connection, place: Path | str, name: str) -> None:
    # BI tools ship DuckDB 1.x clients, which cannot open the newer format.
    options = "" if place == ":memory:" else "(storage_version 'v1.0.0')"
    database.execute(f"attach {literal(str(place))} as {name} {options}")


@contextmanager
def _environment(variables: dict[str, str]) -> Iterator[None]:
    """Python models find the workspace as they do under dbt."""
    before = {name: os.environ.get(name) for name in variables}
    os.environ.update(variables)
    try:
        yield
    finally:
        for name, value in before.items():
            del os.environ[name]
            os.environ.update({} if value is None else {name: value})


class _Runner:
    """Runs SQL on several threads, and Python on this one, where it can be interrupted."""

    def __init__(
        self,
        workspace: Workspace,
        database: Connection,
        log: TextIO,
        progress: Progress,
        shown: Any,
        threads: int,
    ) -> None:
        self.workspace, self.database, self.log = workspace, database, log
        self.progress, self.shown, self.threads = progress, shown, threads
        self.results: dict[str, Future[None]] = {}
        self.cursors: set[Connection] = set()
        self.announced: set[str] = set()

    def run(self, steps: list[Step]) -> None:
        with ThreadPoolExecutor(self.threads) as pool:
            try:
                for step in steps:
                    is_python = step.language == "python"
                    self.results[step.name] = (
                        Future() if is_python else pool.submit(self._one, step)
                    )
                for step in steps:
                    if (subject := step.meta.get("step")) and subject not in self.announced:
                        self.announced.add(subject)
                        self.progress(f"  {subject}")
                    if step.language == "python":
                        with redirect_stdout(self.log), redirect_stderr(self.log):
                            self._one(step)
                        self.results[step.name].set_result(None)
                    self.results[step.name].result()
                    self.shown.update()
            finally:
                for result in self.results.values():
                    result.cancel()
                for cursor in self.cursors.copy():
                    cursor.interrupt()

    def _one(self, step: Step) -> None:
        for parent in step.parents:
            self.results[parent].result()
        cursor = self.database.cursor()
        self.cursors.add(cursor)
        try:
            problem = _execute(step, cursor)
        except Exception as error:
            if isinstance(error, duckdb.InterruptException) or str(error) == "Query interrupted":
                raise KeyboardInterrupt from None
            traceback.print_exc(file=self.log)
            problem = str(error).strip()
        finally:
            self.cursors.discard(cursor)
        if problem:
            raise failed(self.workspace, [f"{step.name}: {problem}"])


def _execute(step: Step, cursor: Connection) -> str | None:
    """Run a step as its dbt materialization does. A check that fails says why."""
    if step.language == "check":
        [(failures,)] = cursor.execute(f"select count(*) from (\n{step.code}\n)").fetchall()
        return f"{failures} rows fail this check. {step.description}".strip() if failures else None
    query = step.code
    if step.language == "python":
        names: dict[str, Any] = {}
        exec(compile(step.code, f"{step.name}.py", "exec"), names)
        dbt = names["dbtObj"](lambda relation: cursor.sql(f"from {relation}"))
        cursor.register("frame", names["model"](dbt, cursor))
        query = "from frame"
    columns = ", ".join(map(quote, step.mart_columns)) or "*"
    kind = "view" if step.is_view else "table"
    cursor.execute(f"create {kind} {step.relation} as select {columns} from (\n{query}\n)")
    return None


def _merge(database: Connection, steps: list[Step], first: list[Step], due: set[str]) -> None:
    """Put the new rows in place of the old, and take out what is made after the marts."""
    marts = [step for step in steps if step.mart_columns]
    statements = ["drop schema merged.provenance cascade"]
    for mart in marts:
        rows = "true" if mart in first else f"stock in ({', '.join(['null', *map(literal, due)])})"
        table = f"merged.main.{quote(mart.name)}"
        statements.append(f"delete from {table} where {rows}")
        statements.append(f"insert into {table} from {mart.relation} where {rows}")
    for schema, table in database.execute(
        """select schema_name, table_name from duckdb_tables()
        where database_name = 'merged' and schema_name != 'provenance'
            and (schema_name != 'main' or table_name not in ?)""",
        [["data_dictionary", *(mart.name for mart in marts)]],
    ).fetchall():
        statements.append(f"drop table merged.{quote(schema)}.{quote(table)}")
    statements.append("delete from merged.main.data_dictionary where subject = 'workspace'")
    database.execute(";\n".join(["begin", *statements, "commit"]))
