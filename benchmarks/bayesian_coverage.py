"""How often intervals hold the truth: python -m benchmarks.bayesian_coverage [SEASONS [SEED]]."""

import sys

import numpy as np
import polars as pl
from tabulate import tabulate

from benchmarks.seasons import FIRST_WEEK, N_WEEKS, simulated_season
from escapement.fits.group import Group
from escapement.fits.in_season import fit_week
from escapement.settings.stock import StockSettings

WEEKS = (28, 31, 32, 37)
EARLIER_YEARS = 10
# The seasons and the first seed. The method was developed on seeds under 1,000.
DEFAULTS = (200, 1000)


def weekly_fits(n_seasons, weeks=WEEKS, draws=500, seed=0):
    """The in-season procedure's row for those weeks of each simulated season, with the truth."""
    settings = StockSettings(bayesian={"draws": draws})
    rows = []
    for year in range(seed, seed + n_seasons):
        rng = np.random.default_rng(year)
        season = simulated_season(rng)
        timing = pl.DataFrame(
            {
                "timing_year": np.arange(EARLIER_YEARS).repeat(N_WEEKS),
                "timing_week": np.tile(FIRST_WEEK + np.arange(N_WEEKS), EARLIER_YEARS),
                "proportion_passed": np.concatenate(
                    [simulated_season(rng).timing for _ in range(EARLIER_YEARS)]
                ),
            }
        )
        for week in weeks:
            key = {"stock": "simulated", "year": year, "stat_week": week}
            [row] = fit_week(Group(key, season.known_by(week), {"timing": timing}, settings, 1))
            row["is_warned"] = any(c["level"] == "warning" for c in row.pop("caveats"))
            rows.append(key | row | {"so_far": season.so_far[week], "run": season.run})
    return pl.DataFrame(rows, infer_schema_length=None)


def main():
    n_seasons, seed = [*map(int, sys.argv[1:]), *DEFAULTS[len(sys.argv[1:]) :]]
    fits = weekly_fits(n_seasons, seed=seed)
    so_far, run = pl.col("so_far"), pl.col("run")
    shares = {
        "Bayesian": pl.col("method").eq_missing("bayesian").mean(),
        "Pooled": pl.col("method").eq_missing("chapman").mean(),
        "Warned": pl.col("is_warned").mean(),
        "Covered": so_far.is_between("ci_lower", "ci_upper").mean(),
        "Median error": (pl.col("estimate") / so_far - 1).median(),
        "Median CV": (pl.col("se") / pl.col("estimate")).median(),
        "Projection covered": run.is_between("projection_ci_lower", "projection_ci_upper").mean(),
        "Its median error": (pl.col("projection") / run - 1).median(),
    }
    table = fits.group_by(Week="stat_week").agg(**shares).sort("Week")
    formats = ["g"] + [".1%"] * len(shares)
    print(tabulate(table.rows(), table.columns, "github", floatfmt=formats))


if __name__ == "__main__":
    main()
