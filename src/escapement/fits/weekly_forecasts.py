"""The in-season regression of run size on cumulative CPUE, for one index of one stock."""

import numpy as np
import polars as pl

from escapement.estimators.prediction import regression_hindcasts
from escapement.fits.forecasts import FOOTING
from escapement.fits.group import STOCK, Group, Row, Schema
from escapement.fits.yearly import by_label_and_year, by_year, footings

INDEX: Schema = {**STOCK, "series": pl.String}
WEEKLY_FORECASTS: Schema = {
    **INDEX,
    **dict.fromkeys(FOOTING, pl.String),
    **dict.fromkeys(["year", "stat_week"], pl.List(pl.Int32)),
    **dict.fromkeys(["forecast", "ci_lower", "ci_upper"], pl.List(pl.Float64)),
}


def fit_weekly_forecasts(index: Group) -> list[Row]:
    """Each week of each year, from the same week of earlier years (Jaecks et al. 2016)."""
    counted = index.rows["year"].to_numpy()
    years = np.arange(counted.min(), counted.max() + 1)
    weeks, places = np.unique(index.rows["stat_week"].to_numpy(), return_inverse=True)
    cumulative = by_label_and_year(index.rows, "cumulative", places, years, len(weeks))
    rows = []
    for runs in index.related["runs"].partition_by("is_main"):
        for footing, is_due in footings(runs, FOOTING, years):
            run = by_year(runs.filter(**footing), "run", years)
            line = regression_hindcasts(cumulative, run, index.settings.forecasts.min_years)
            forecast, (lower, upper) = line.fish(), line.interval()
            week, year = np.nonzero(is_due & ~np.isnan(forecast))
            figures = {"forecast": forecast, "ci_lower": lower, "ci_upper": upper}
            rows.append(
                footing
                | {"year": years[year].tolist(), "stat_week": weeks[week].tolist()}
                | {name: values[week, year].tolist() for name, values in figures.items()}
            )
    return rows
