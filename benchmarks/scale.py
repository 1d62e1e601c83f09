"""Time builds against `build --dbt` of the same workspace, and the commands that only read."""

import os
import re
import sys
import tempfile
from pathlib import Path

from benchmarks.state import YEARS, write_state
from benchmarks.timing import ESCAPEMENT, Cost, measure
from escapement.project import PROJECT

PRACTICE = PROJECT / "docs" / "first-brood-table"


def quickest(*command: object) -> float:
    return min(measure(*command).seconds for _ in range(9))


def load(workspace: Path, files: dict[str, Path]) -> None:
    measure(*ESCAPEMENT, "init", "-w", workspace)
    for kind, file in files.items():
        measure(*ESCAPEMENT, "load", kind, file, "-w", workspace)


def build(workspace: Path, *flags: str) -> Cost:
    return measure(*ESCAPEMENT, "build", *flags, "-w", workspace)


def by_dbt(workspace: Path) -> float:
    """With its fits and dbt's parse already cached, which is the quickest that dbt can be."""
    build(workspace, "--dbt")
    return build(workspace, "--dbt").seconds


def fits_made(workspace: Path) -> int:
    log = (workspace / ".escapement/logs/output.log").read_text("utf-8")
    return sum(map(int, re.findall(r"(\d+) fitted, \d+ reused", log)))


def row(work: str, cost: Cost, against: float, target: str = "") -> None:
    measured = f"{cost.seconds:.1f} s, {cost.gigabytes:.1f} GB"
    ratio = f"1/{against / cost.seconds:.1f}"
    print(f"| {work} | {measured} | {against:.0f} s | {ratio} | {target} |", flush=True)


def small_workspaces(folder: Path) -> None:
    demo, practice = folder / "demo", folder / "practice"
    measure(*ESCAPEMENT, "demo", "-w", demo)
    unchanged = build(demo)
    (folder / "weir.csv").write_text("year,count\n2030,50000\n")
    options = ["--set", "stock=chilkat-sockeye", "--set", "method=weir"]
    measure(*ESCAPEMENT, "load", "counts", folder / "weir.csv", *options, "-w", demo)
    new_year, reference = build(demo), by_dbt(demo)
    row("The demo, with nothing changed", unchanged, reference, "1/15")
    row("The demo, after one new year of one stock", new_year, reference, "1/5")

    measure(*ESCAPEMENT, "init", "-w", practice)
    for kind, name in (("counts", "weir"), ("harvest", "catch"), ("asl", "scales")):
        file, options = PRACTICE / f"{name}.csv", ["--set", "stock=bear-creek-sockeye"]
        options += ["--set", "method=weir"] * (kind == "counts")
        measure(*ESCAPEMENT, "load", kind, file, *options, "-w", practice)
    row("The practice files, in a new workspace", build(practice), by_dbt(practice), "1/4")


def large_workspace(folder: Path) -> None:
    state = folder / "state"
    load(state, write_state(folder / "state-files", 300))
    first, all_fits = build(state), fits_made(state)
    load(state, write_state(folder / "new-year", 1, range(YEARS.stop, YEARS.stop + 1)))
    again, refits = build(state), fits_made(state)
    unchanged, reference = build(state), build(state, "--dbt").seconds
    row(f"300 stocks, from nothing ({all_fits:,} fits)", first, reference)
    row(f"300 stocks, after one new year of one ({refits} fits)", again, reference, "1/8, and 2 GB")
    row("300 stocks, with nothing changed", unchanged, reference, "1/15")

    print("\n| Command | Measured | `import duckdb` | Ratio |\n|---|---|---|---|")
    bare = quickest(sys.executable, "-c", "import duckdb")
    query = "select year, escapement from escapement where stock = 'simulated-007-sockeye'"
    for command in (["--help"], ["sql", query], ["brood", "simulated-007-sockeye"]):
        seconds = quickest(*ESCAPEMENT, *command, "-w", state)
        print(f"| `{command[0]}` | {seconds:.2f} s | {bare:.2f} s | {seconds / bare:.1f} |")


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        os.environ["ESCAPEMENT_CACHE_DIR"] = str(Path(name, "cache"))
        print("| Work | Measured | `build --dbt` | Ratio | Target |\n|---|---|---|---|---|")
        small_workspaces(Path(name))
        large_workspace(Path(name))


if __name__ == "__main__":
    main()
