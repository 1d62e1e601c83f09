"""Build a simulated state, and compare the time with the demo's and with a tenth of the data."""

import re
import sys
import tempfile
from pathlib import Path

from benchmarks.state import YEARS, write_state
from benchmarks.timing import ESCAPEMENT, Cost, measure


def quickest(*command: object) -> float:
    return min(measure(*command).seconds for _ in range(9))


def load(workspace: Path, files: dict[str, Path]) -> None:
    measure(*ESCAPEMENT, "init", "-w", workspace)
    for kind, file in files.items():
        measure(*ESCAPEMENT, "load", kind, file, "-w", workspace)


def build(workspace: Path) -> Cost:
    return measure(*ESCAPEMENT, "build", "-w", workspace)


def fits_made(workspace: Path) -> int:
    log = (workspace / ".escapement/logs/output.log").read_text("utf-8")
    return sum(map(int, re.findall(r"(\d+) fitted, \d+ reused", log)))


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        demo, tenth, state = folder / "demo", folder / "tenth", folder / "state"
        measure(*ESCAPEMENT, "demo", "-w", demo)
        demo_rebuild = build(demo).seconds
        load(tenth, write_state(folder / "tenth-files", 30))
        load(state, write_state(folder / "state-files", 300))
        small, first = build(tenth), build(state)
        all_fits = fits_made(state)
        load(state, write_state(folder / "new-year", 1, range(YEARS.stop, YEARS.stop + 1)))
        again = build(state)

        print("| Work | Measured | Against | Ratio |\n|---|---|---|---|")
        row("First build of 300 stocks", first, demo_rebuild, "the demo's rebuild")
        row("First build of 300 stocks", first, small.seconds, "that of 30 stocks")
        row("Rebuild after one stock's new year", again, demo_rebuild, "the demo's rebuild")
        refits = fits_made(state)
        print(
            f"| Fits in that rebuild | {refits} | {all_fits:,} at first | {refits / all_fits:.4f} |"
        )
        bare = quickest(sys.executable, "-c", "import duckdb")
        query = "select year, escapement from escapement where stock = 'simulated-007-sockeye'"
        for command in (["--help"], ["sql", query], ["brood", "simulated-007-sockeye"]):
            seconds = quickest(*ESCAPEMENT, *command, "-w", state)
            against = f"`import duckdb`, {bare:.2f} s"
            print(f"| `{command[0]}` | {seconds:.2f} s | {against} | {seconds / bare:.1f} |")


def row(work: str, cost: Cost, seconds: float, against: str) -> None:
    measured = f"{cost.seconds:.0f} s, {cost.gigabytes:.1f} GB"
    print(f"| {work} | {measured} | {against}, {seconds:.0f} s | {cost.seconds / seconds:.1f} |")


if __name__ == "__main__":
    main()
