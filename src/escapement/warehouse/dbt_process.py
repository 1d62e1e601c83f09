"""The child process that runs dbt, and reports to its parent in JSON lines."""

import json
import os
import sys
import threading
from typing import Any, TextIO

from escapement.garbage import collect_seldom


def main() -> int:
    # Whatever a model or a library prints must not mix with the reports.
    reports = os.fdopen(os.dup(sys.stdout.fileno()), "w", encoding="utf-8", buffering=1)
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    threading.Thread(target=_end_with_parent, daemon=True).start()

    collect_seldom()
    from dbt.cli.main import dbtRunner

    announced: set[str] = set()

    def announce(event: Any) -> None:
        if event.info.name == "NodeStart":
            step = dict(event.data.node_info.meta).get("step")
            if step and step not in announced:
                announced.add(step)
                _report(reports, progress=f"  {step}")

    outcome = dbtRunner(callbacks=[announce]).invoke(sys.argv[1:])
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
    return 0 if outcome.success else 1


def _report(reports: TextIO, **event: str) -> None:
    reports.write(json.dumps(event) + "\n")


def _end_with_parent() -> None:
    """The parent holds the other end of standard input. If it is killed, so is the build."""
    while os.read(sys.stdin.fileno(), 1):
        pass
    os._exit(1)


if __name__ == "__main__":
    sys.exit(main())
