"""Hide days of weir counts, fill them through the warehouse, and compare with the truth.

Real weirs are read from ESCAPEMENT_REFERENCE_DIR. Only seasons with no gap of their own are tried,
a third of them at a time, so the history that fills them has gaps too.
"""

import os
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np
import polars as pl

from benchmarks import count_seasons
from benchmarks.count_seasons import River
from escapement.estimators.estimate import Z_95
from escapement.ingest.load import load_files
from escapement.ingest.options import ReadOptions
from escapement.warehouse.build import build
from escapement.warehouse.query import open_warehouse
from escapement.workspace import Workspace

# No constant was chosen on this seed. docs/counts.md says what each real weir was used for.
HELD_OUT_SEED = 2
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


def rivers(rng: np.random.Generator) -> dict[str, list[River]]:
    """The rivers of each group. One is repeated to give it more trials."""
    groups = {"Simulated": [count_seasons.simulated(rng) for _ in range(60)]}
    if not (folder := os.environ.get("ESCAPEMENT_REFERENCE_DIR")):
        print("Real weirs are skipped: ESCAPEMENT_REFERENCE_DIR is not set.", file=sys.stderr)
        return groups
    counts = Path(folder) / "data/counts"
    return groups | {
        "Aniak": count_seasons.aniak(counts) * 4,
        "Chilkoot, Chilkat": [count_seasons.chilkoot(counts)] * 4 + [count_seasons.chilkat(counts)],
    }


def trials(
    river: River, name: str, rng: np.random.Generator
) -> Iterator[tuple[pl.DataFrame, dict | None]]:
    """Every season of every trial stock, with its truth where days were hidden."""
    whole = [first for first, counts in river.items() if not np.isnan(counts).any()]
    for number, (pattern, hide) in enumerate(PATTERNS.items()):
        for third in range(3):
            stock = f"{name}-{number}-{third}"
            for first, truth in river.items():
                counts, trial = truth.copy(), None
                if first in whole[third::3]:
                    counts[hide(len(counts), rng)] = np.nan
                    line, line_se = straight_line(counts)
                    trial = {"stock": stock, "year": first.year, "pattern": pattern}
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


def table_row(tried: pl.DataFrame) -> list[str]:
    kept = tried.filter("is_complete")
    cells = [f"{tried.height}", f"{1 - kept.height / tried.height:.0%}"]
    for estimate, se in (("estimate", "se"), ("line", "line_se")):
        miss = kept[estimate] - kept["truth"]
        error, covered = miss / kept["truth"], miss.abs() <= Z_95 * kept[se] + 1e-6
        cells += [f"{error.abs().mean():.1%}", f"{error.mean():+.1%}", f"{covered.mean():.1%}"]
    return cells


def main() -> None:
    rng = np.random.default_rng(HELD_OUT_SEED)
    print(
        "| Rivers | Days hidden | Trials | Marked a minimum | Error | Bias | Coverage "
        "| Line: error | Line: bias | Line: coverage |\n" + "|---" * 10 + "|"
    )
    for group, own in rivers(rng).items():
        seasons = (s for n, river in enumerate(own) for s in trials(river, f"river-{n}", rng))
        days, truths = zip(*seasons, strict=True)
        results = pl.DataFrame(list(filter(None, truths))).join(
            filled(pl.concat(days)), on=["stock", "year"], maintain_order="left"
        )
        for (pattern,), tried in results.partition_by("pattern", as_dict=True).items():
            print(f"| {' | '.join([group, pattern, *table_row(tried)])} |", flush=True)


if __name__ == "__main__":
    main()
