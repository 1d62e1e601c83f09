"""Time a very large load against DuckDB's bare read, and an ordinary one against an import."""

import sys
import tempfile
from pathlib import Path
from statistics import median_low

from benchmarks.state import YEARS, write_state
from benchmarks.timing import ESCAPEMENT, measure

ROUNDS = 3
BARE_READ = """
import sys, duckdb
with duckdb.connect(sys.argv[2], config={"autoinstall_known_extensions": "false"}) as database:
    database.execute("create table fish as from read_csv(?)", [sys.argv[1]])
"""


def main() -> None:
    rounds = []
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        history = write_state(folder / "history", 300)["asl"]
        new_year = write_state(folder / "new", 1, range(YEARS.stop, YEARS.stop + 1))["asl"]
        for workspace in (folder / str(i) for i in range(ROUNDS)):
            commands = [
                [*ESCAPEMENT, "init", "-w", workspace],
                [sys.executable, "-c", BARE_READ, history, workspace / "bare.duckdb"],
                [*ESCAPEMENT, "load", "asl", history, "-w", workspace],
                [sys.executable, "-c", "import great_expectations"],
                [*ESCAPEMENT, "load", "asl", new_year, "-w", workspace],
            ]
            rounds.append([measure(*command) for command in commands])
    _, bare, large, imported, annual = map(median_low, zip(*rounds, strict=True))
    n_rows = large.output.split(" rows of asl")[0].split()[-1]
    print(
        "| Work | Measured | Against | Ratio |\n|---|---|---|---|\n"
        f"| Load {n_rows} fish | {large.seconds:.1f} s, {large.gigabytes:.1f} GB "
        f"| `read_csv` into a table, {bare.seconds:.1f} s | {large.seconds / bare.seconds:.1f} |\n"
        f"| Load one more year of one stock | {annual.seconds:.1f} s "
        f"| importing Great Expectations, {imported.seconds:.1f} s "
        f"| {annual.seconds - imported.seconds:+.1f} s |"
    )


if __name__ == "__main__":
    main()
