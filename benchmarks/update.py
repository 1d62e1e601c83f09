"""Time an update of thirty small files against an update of one, each with its build."""

import shutil
import tempfile
from pathlib import Path
from statistics import median

from benchmarks.timing import ESCAPEMENT, measure
from escapement.project import PROJECT

ROUNDS = 3
PRACTICE = PROJECT / "docs" / "first-brood-table"
KINDS = {"weir.csv": "counts", "catch.csv": "harvest", "scales.csv": "asl"}


def save(workspace: Path, n_files: int, season: Path) -> None:
    """Give the first files a season's contents: three files to a stock."""
    for n in range(n_files):
        name = list(KINDS)[n % 3]
        shutil.copy(season / name, workspace / f"{n // 3}-{name}")


def ten_stocks(workspace: Path) -> None:
    measure(*ESCAPEMENT, "init", "-w", workspace)
    save(workspace, 30, PRACTICE)
    lines = [
        f"- {{kind: {kind}, file: {n}-{name}, set: {{stock: creek-{n}-sockeye"
        f"{', method: weir' if kind == 'counts' else ''}}}}}\n"
        for n in range(10)
        for name, kind in KINDS.items()
    ]
    (workspace / "loads.yml").write_text("".join(lines), "utf-8")
    measure(*ESCAPEMENT, "update", "-w", workspace)


def main() -> None:
    seconds: dict[int, list[float]] = {1: [], 30: []}
    with tempfile.TemporaryDirectory() as name:
        ten_stocks(start := Path(name) / "start")
        for round_ in range(ROUNDS):
            for n_files, times in seconds.items():
                workspace = shutil.copytree(start, Path(name) / f"{round_}-{n_files}")
                save(workspace, n_files, PRACTICE / "2024")
                times.append(measure(*ESCAPEMENT, "update", "-w", workspace).seconds)
    one, thirty = map(median, seconds.values())
    print(
        "| Work | Measured | Against | Ratio |\n|---|---|---|---|\n"
        f"| Update 30 small files that gained a year | {thirty:.1f} s | one of them, {one:.1f} s "
        f"| {thirty / one:.1f} |"
    )


if __name__ == "__main__":
    main()
