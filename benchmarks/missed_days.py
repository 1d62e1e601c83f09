"""Hide days of real weir counts, fill them through the warehouse, and compare with the truth.

Reads the Chilkoot weir's workbook under ESCAPEMENT_REFERENCE_DIR. Only seasons with no gap of their
own are tried, a third of them at a time, so the history that fills them has gaps too.
"""

import os
import sys
import tempfile
from collections.abc import Callable, Iterator
from datetime import date, datetime, timedelta
from pathlib import Path

import fastexcel
import numpy as np
import polars as pl

from escapement.estimators.estimate import Z_95
from escapement.ingest.load import load_files
from escapement.ingest.options import ReadOptions
from escapement.warehouse.build import build
from escapement.warehouse.query import open_warehouse
from escapement.workspace import Workspace

REPEATS = 12
Pattern = Callable[[int, np.random.Generator], np.ndarray]


def at_random(share: float) -> Pattern:
    return lambda n, rng: 1 + rng.choice(n - 2, round(share * n), replace=False)


def in_a_block(days: int) -> Pattern:
    return lambda n, rng: rng.integers(1, n - days) + np.arange(days)


PATTERNS: dict[str, Pattern] = {
    "10% of days, at random": at_random(0.1),
    "30% of days, at random": at_random(0.3),
    "A block of 3 days": in_a_block(3),
    "A block of 7 days": in_a_block(7),
    "A block of 14 days": in_a_block(14),
    "The first 20 to 40 days": lambda n, rng: np.arange(rng.integers(20, 41)),
    "The last 20 to 40 days": lambda n, rng: np.arange(n - rng.integers(20, 41), n),
}


def read_seasons(file: Path) -> dict[date, np.ndarray]:
    """Each season's counts by its first day, with NaN for a missed day."""
    sheet = fastexcel.read_excel(file).load_sheet("No Interpolations", dtypes="string").to_polars()
    sheet = sheet.drop_nulls("Date")
    seasons = {}
    for year in filter(str.isdigit, sheet.columns):
        counts = {
            datetime.strptime(f"{day}-{year}", "%d-%b-%Y").date(): count
            for day, count in zip(sheet["Date"], sheet[year].cast(float, strict=False), strict=True)
            if count is not None
        }
        first = min(counts)
        days = range((max(counts) - first).days + 1)
        seasons[first] = np.array([counts.get(first + timedelta(day), np.nan) for day in days])
    return seasons


def straight_line(counts: np.ndarray) -> tuple[float, float]:
    """The interpolated total, with no tails, and its standard error.

    Each gap's variance is the mean squared error of the line over counted stretches of its length.
    """
    counted = np.flatnonzero(~np.isnan(counts))
    total = np.interp(np.arange(counted[0], counted[-1] + 1), counted, counts[counted]).sum()
    variance = 0.0
    for gap in filter(None, np.diff(counted) - 1):
        stretches = np.lib.stride_tricks.sliding_window_view(counts, gap + 2)
        errors = stretches[:, 1:-1].sum(axis=1) - gap * (stretches[:, 0] + stretches[:, -1]) / 2
        variance += np.nanmean(errors**2) if np.isfinite(errors).any() else 0
    return total, np.sqrt(variance)


def trials(seasons: dict[date, np.ndarray]) -> Iterator[tuple[pl.DataFrame, dict | None]]:
    """Every season of every trial stock, with its truth where days were hidden."""
    rng = np.random.default_rng(0)
    whole = [first for first, counts in seasons.items() if not np.isnan(counts).any()]
    for number, (name, hide) in enumerate(PATTERNS.items()):
        for copy in range(3 * REPEATS):
            stock = f"hidden-{number}-{copy}"
            for first, truth in seasons.items():
                counts, trial = truth.copy(), None
                if first in whole[copy % 3 :: 3]:
                    counts[hide(len(counts), rng)] = np.nan
                    line, line_se = straight_line(counts)
                    trial = {"stock": stock, "year": first.year, "pattern": name}
                    trial |= {"truth": truth.sum(), "line": line, "line_se": line_se}
                dates = np.datetime64(first) + np.arange(len(counts))
                days = pl.DataFrame({"stock": stock, "date": dates, "count": counts})
                yield days.drop_nans("count"), trial


def filled(counts: pl.DataFrame) -> pl.DataFrame:
    with tempfile.TemporaryDirectory() as folder:
        workspace = Workspace.create(Path(folder))
        counts.write_csv(file := Path(folder) / "counts.csv")
        load_files(workspace, "counts", [file], ReadOptions({"method": "weir"}))
        build(workspace, select=["+season_counts"])
        with open_warehouse(workspace) as warehouse:
            return warehouse.sql("from season_counts").pl()


def main() -> None:
    if not (folder := os.environ.get("ESCAPEMENT_REFERENCE_DIR")):
        print("Skipped: ESCAPEMENT_REFERENCE_DIR is not set.", file=sys.stderr)
        return
    seasons = read_seasons(Path(folder) / "data/counts/chilkoot_weir_wide.xlsx")
    days, truths = zip(*trials(seasons), strict=True)
    results = pl.DataFrame(list(filter(None, truths))).join(
        filled(pl.concat(days)), on=["stock", "year"], maintain_order="left"
    )
    print(
        "| Days hidden | Trials | Marked a minimum | Error | Bias | Coverage "
        "| Line: error | Line: bias | Line: coverage |\n" + "|---" * 9 + "|"
    )
    for (name,), tried in results.partition_by("pattern", as_dict=True).items():
        kept = tried.filter("is_complete")
        cells = [name, f"{tried.height}", f"{1 - kept.height / tried.height:.0%}"]
        for estimate, se in (("estimate", "se"), ("line", "line_se")):
            miss = kept[estimate] - kept["truth"]
            error, covered = miss / kept["truth"], miss.abs() <= Z_95 * kept[se]
            cells += [f"{error.abs().mean():.2%}", f"{error.mean():+.1%}", f"{covered.mean():.0%}"]
        print(f"| {' | '.join(cells)} |")


if __name__ == "__main__":
    main()
