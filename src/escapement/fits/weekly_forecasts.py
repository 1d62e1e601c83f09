"""The in-season regression of run size on cumulative CPUE, for one index of one stock."""

import numpy as np
import polars as pl

from escapement.estimators.cumulative_index import matched_sums, run_hindcasts
from escapement.estimators.prediction import earlier
from escapement.fits.caveats import CAVEATS
from escapement.fits.extrapolation import doubts
from escapement.fits.forecasts import FOOTING
from escapement.fits.group import STOCK, Group, Row, Schema
from escapement.fits.yearly import by_label_and_year, by_year, footings

INDEX: Schema = {**STOCK, "series": pl.String}
# A row is one footing. `caveats` are of the latest week of the latest year, if it has a forecast.
WEEKLY_FORECASTS: Schema = {
    **INDEX,
    **dict.fromkeys(FOOTING, pl.String),
    **dict.fromkeys(["year", "stat_week"], pl.List(pl.Int32)),
    **dict.fromkeys(["cumulative", "forecast", "ci_lower", "ci_upper"], pl.List(pl.Float64)),
    "weeks_left_out": pl.List(pl.String),
    **CAVEATS,
}


def fit_weekly_forecasts(index: Group) -> list[Row]:
    """Each week of each year, from the same weeks of earlier years (Jaecks et al. 2016)."""
    counted, min_years = index.rows["year"].to_numpy(), index.settings.forecasts.min_years
    years = np.arange(counted.min(), counted.max() + 1)
    weeks, places = np.unique(index.rows["week"].to_numpy(), return_inverse=True)
    weeks = (weeks - 1) % 53 + 1
    weekly = by_label_and_year(index.rows, "abundance", places, years, len(weeks))
    on_line = earlier(len(years), index.related["lines"]["cycle"].item())
    rows = []
    for runs in index.related["runs"].partition_by("is_main"):
        for footing, is_due in footings(runs, FOOTING, years):
            run = by_year(runs.filter(**footing), "run", years)
            before = on_line & ~np.isnan(run)
            matched = matched_sums(weekly, before, min_years)
            cumulative = matched.sums.diagonal(axis1=1, axis2=2)
            line = run_hindcasts(matched.sums, run, before, min_years)
            forecast, (lower, upper) = line.fish(), line.floored().interval()
            week, year = np.nonzero(is_due & ~np.isnan(forecast))
            figures = {"cumulative": cumulative, "forecast": forecast}
            figures |= {"ci_lower": lower, "ci_upper": upper}
            row = footing | {name: values[week, year].tolist() for name, values in figures.items()}
            row |= {"year": years[year].tolist(), "stat_week": weeks[week].tolist()}
            row["weeks_left_out"] = [
                ", ".join(map(str, weeks[:w][~matched.is_shared[:w, y]]))
                if matched.is_cut[w, y]
                else None
                for w, y in zip(week, year, strict=True)
            ]
            for w in week[year == len(years) - 1][-1:]:
                fitted = before[-1] & ~np.isnan(matched.sums[w, -1])
                row["caveats"] = doubts(
                    "the run",
                    f"The index ({index.key['series']}) to week {weeks[w]}",
                    (matched.sums[w, -1, fitted], run[fitted]),
                    (cumulative[w, -1], line.centre[w, -1]),
                )
            rows.append(row)
    return rows
