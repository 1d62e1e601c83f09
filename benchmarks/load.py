"""Time a very large load against DuckDB's bare read, and an ordinary one against an import."""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

from tabulate import tabulate

from benchmarks.state import write_state

BARE_READ = """
import sys, time, duckdb
database = duckdb.connect(sys.argv[2], config={"autoinstall_known_extensions": "false"})
start = time.perf_counter()
database.execute("create table fish as from read_csv(?)", [sys.argv[1]])
database.close()
print(time.perf_counter() - start)
"""


class Cost(NamedTuple):
    seconds: float
    cpu_seconds: float
    gigabytes: float
    output: str


def run(*arguments: object) -> Cost:
    """Run Python as a new process."""
    start = time.perf_counter()
    child = subprocess.Popen(
        [sys.executable, *map(str, arguments)],
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        env=os.environ | {"GX_ANALYTICS_ENABLED": "false"},
    )
    output = child.stdout.read() if child.stdout else ""
    _, status, usage = os.wait4(child.pid, 0)
    child.returncode = os.waitstatus_to_exitcode(status)
    if child.returncode:
        raise SystemExit(output)
    cpu_seconds = usage.ru_utime + usage.ru_stime
    return Cost(time.perf_counter() - start, cpu_seconds, usage.ru_maxrss / 1e6, output)


def main(n_stocks: int = 300) -> None:
    with tempfile.TemporaryDirectory() as name:
        folder, command = Path(name), ["-m", "escapement"]
        history = write_state(folder / "history", n_stocks)["asl"]
        new_year = write_state(folder / "new", 1, range(2021, 2022))["asl"]
        run(*command, "init", "-w", folder)
        bare = run("-c", BARE_READ, history, folder / "bare.duckdb")
        large = run(*command, "load", "asl", history, "-w", folder)
        imported = run("-c", "import great_expectations")
        annual = run(*command, "load", "asl", new_year, "-w", folder)
    n_rows = large.output.split(" rows of asl")[0].split()[-1]
    costs = {
        "DuckDB's bare `read_csv` into a table": bare._replace(seconds=float(bare.output)),
        f"Load {n_rows} fish, guard included": large,
        "Import Great Expectations": imported,
        "Load one more year of one stock": annual,
    }
    against = [
        "",
        f"{large.seconds / float(bare.output):.1f} times the bare read",
        "",
        f"the import {annual.seconds - imported.seconds:+.1f} s",
    ]
    rows = [
        [work, *cost[:3], note] for (work, cost), note in zip(costs.items(), against, strict=True)
    ]
    headers = ["Work", "Seconds", "CPU seconds", "Peak GB", "Against its yardstick"]
    print(tabulate(rows, headers, "github", floatfmt=".1f"))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--stocks", type=int, default=300, help="each has 40 years of 417 fish")
    main(parser.parse_args().stocks)
