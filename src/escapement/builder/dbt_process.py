"""The child process that runs dbt, and reports to its parent in JSON lines."""

import json
import os
import sys
import threading
import time
from contextlib import suppress
from graphlib import TopologicalSorter
from typing import Any, TextIO

import psutil

from escapement.database import literal, quote
from escapement.garbage import collect_seldom


def main() -> int:
    # Whatever a model or a library prints must not mix with the reports.
    reports = os.fdopen(os.dup(sys.stdout.fileno()), "w", encoding="utf-8", buffering=1)
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    threading.Thread(target=_end_with, args=[int(sys.argv[1])], daemon=True).start()

    collect_seldom()
    from dbt.cli.main import dbtRunner

    announced: set[str] = set()

    def announce(event: Any) -> None:
        if event.info.name == "LogStartLine":
            _report(reports, done=event.data.index - 1, total=event.data.total)
        elif event.info.name == "NodeStart":
            step = dict(event.data.node_info.meta).get("step")
            if step and step not in announced:
                announced.add(step)
                _report(reports, progress=f"  {step}")

    outcome = dbtRunner(callbacks=[announce]).invoke(sys.argv[2:])
    if outcome.exception:
        _report(reports, place="The models", cause=str(outcome.exception).strip())
    results = list(getattr(outcome.result, "results", []))
    for result in results:
        if result.status == "error":
            _report(reports, place=result.node.name, cause=(result.message or "").strip())
        elif result.status == "fail":
            cause = f"{result.failures} rows fail this check. {result.node.description}"
            _report(reports, place=result.node.name, cause=cause.strip())
    if outcome.success:
        checks = sum(result.status == "pass" for result in results)
        _report(reports, progress=f"  {checks} checks passed")
        if "--select" not in sys.argv:
            _report(reports, compiled=_compiled(results))
    return 0 if outcome.success else 1


def _compiled(results: list[Any]) -> dict[str, Any]:
    """What dbt ran, in the form of `escapement.builder.compiled.Compiled`."""
    steps, endings = {}, []
    for result in results:
        node = result.node
        if node.resource_type == "operation":
            endings.append(node.compiled_code)
        elif node.resource_type in ("model", "seed", "test"):
            is_seed, is_check = node.resource_type == "seed", node.resource_type == "test"
            is_mart = node.resource_type == "model" and node.database == "warehouse"
            steps[node.unique_id] = {
                "name": node.name,
                "language": "sql" if is_seed else "check" if is_check else str(node.language),
                "code": _seed_query(result.agate_table) if is_seed else node.compiled_code,
                "parents": getattr(node.depends_on, "nodes", []),
                "relation": node.relation_name,
                "is_view": node.config.materialized == "view",
                "mart_columns": list(node.columns) if is_mart else [],
                "meta": dict(node.config.meta),
                "description": node.description,
            }
    parents = {key: [p for p in step["parents"] if p in steps] for key, step in steps.items()}
    return {
        "steps": [
            steps[key] | {"parents": [steps[parent]["name"] for parent in parents[key]]}
            for key in TopologicalSorter(parents).static_order()
        ],
        "ending": ";".join(endings),
    }


def _seed_query(table: Any) -> str:
    """The seeds are lists of codes, and all their columns are text."""
    rows = (
        ", ".join("null::varchar" if cell is None else literal(str(cell)) for cell in row)
        for row in table.rows
    )
    columns = ", ".join(map(quote, table.column_names))
    return f"from (values ({'), ('.join(rows)})) as seed ({columns})"


def _report(reports: TextIO, **event: object) -> None:
    reports.write(json.dumps(event) + "\n")


def _end_with(parent_id: int) -> None:
    """If the parent is killed, so is the build. It is polled, since on Windows a thread that
    waits on a pipe stops numpy from being imported."""
    with suppress(psutil.NoSuchProcess):
        parent = psutil.Process(parent_id)
        while parent.is_running() and parent.status() != psutil.STATUS_ZOMBIE:
            time.sleep(0.1)
    os._exit(1)


if __name__ == "__main__":
    sys.exit(main())
