"""Predictions of each year from the years before it. The last axis is years; NaN is unknown."""

from dataclasses import dataclass, replace
from functools import cache

import numpy as np
from numpy.typing import NDArray

from escapement.estimators.ricker import Array

Mask = NDArray[np.bool_]


@dataclass(frozen=True)
class Prediction:
    """Student's t distributions, of fish or (where `is_log`) of their logarithm, in `unit`s."""

    centre: Array
    scale: Array
    df: Array
    is_log: Mask
    unit: Array | float = 1.0

    def fish(self, t: Array | float = 0) -> Array:
        """The fish at a value of t, never negative. At 0, the forecast: the median."""
        value = self.centre + t * self.scale
        with np.errstate(over="ignore"):
            return self.unit * np.where(self.is_log, np.exp(value), np.maximum(value, 0))

    def interval(self) -> tuple[Array, Array]:
        """The 95% prediction interval."""
        from scipy.special import stdtrit

        dfs, places = np.unique(self.df, return_inverse=True)
        t = stdtrit(dfs, 0.975)[places]
        return self.fish(-t), self.fish(t)

    def otherwise(self, other: "Prediction") -> "Prediction":
        """This prediction where there is one, and the other elsewhere."""
        known = ~np.isnan(self.centre)
        return Prediction(**{k: np.where(known, v, vars(other)[k]) for k, v in vars(self).items()})

    def is_negative(self) -> Mask:
        """Where a line gives fewer than no fish."""
        return ~self.is_log & (self.centre < 0)

    def floored(self) -> "Prediction":
        """A line that gives -500 fish is wrong by 500 or more: it gives none, with that error too.

        >>> one = np.ones(1)
        >>> line = Prediction(-400 * one, 300 * one, 9 * one, one == 0).floored()
        >>> line.centre, line.scale
        (array([0.]), array([500.]))
        """
        short = np.where(self.is_negative(), -self.centre, 0)
        return replace(self, centre=self.centre + short, scale=np.hypot(self.scale, short))

    def errors(self, actual: Array) -> Array:
        """The values of t that came about, held within 3."""
        observed = np.where(
            self.is_log, np.log(np.maximum(actual, 0.5) / self.unit), actual / self.unit
        )
        return np.clip((observed - self.centre) / np.where(self.scale, self.scale, np.nan), -3, 3)

    def widened_by_record(self, actual: Array) -> "Prediction":
        """Wider by the root mean square of the t of earlier years, where that is over 1.

        A fit to years that resemble their neighbours misses later ones by more than its scatter.
        """
        errors = self.errors(np.where(actual >= 0.5, actual, np.nan))
        before = earlier(actual.shape[-1]).T.astype(float)
        squares = np.nan_to_num(errors) ** 2 @ before / np.maximum(~np.isnan(errors) @ before, 1)
        return replace(self, scale=self.scale * np.sqrt(np.maximum(squares, 1)))


def earlier(n_years: int, cycle: int = 1) -> Mask:
    """Which years (columns) come before each year (rows), by a whole number of cycles."""
    lags = np.subtract.outer(np.arange(n_years), np.arange(n_years))
    return np.asarray((lags > 0) & (lags % cycle == 0))


def masked_moments(values: Array, use: Mask) -> tuple[Array, Array, Array]:
    """The number, mean and deviations from it of the values in use, along the last axis."""
    n = use.sum(-1).astype(float)
    mean = np.where(use, values, 0).sum(-1) / np.where(n, n, np.nan)
    return n, mean, np.where(use, values - mean[..., None], 0)


def predict_line(
    x: Array, y: Array, use: Mask, at: Array, min_years: int, max_slope: float = np.inf
) -> Prediction:
    """Least squares on the pairs in use, with the error of one new y: s^2 (1 + 1/n + leverage)."""
    use = use & ~np.isnan(x) & ~np.isnan(y)
    n, mean_x, dx = masked_moments(x, use)
    _, mean_y, dy = masked_moments(y, use)
    squares = np.vecdot(dx, dx)
    can_fit = (n >= max(min_years, 3)) & (squares > 1e-18 * n * mean_x**2)
    n, squares = np.where(can_fit, n, np.nan), np.where(can_fit, squares, np.nan)
    slope = np.minimum(np.vecdot(dx, dy) / squares, max_slope)
    variance = np.square(dy - slope[..., None] * dx).sum(-1) / (n - 2)
    scale = np.sqrt(variance * (1 + 1 / n + (at - mean_x) ** 2 / squares))
    centre, df = np.broadcast_arrays(mean_y + slope * (at - mean_x), n - 2)
    return Prediction(centre, scale, df, np.zeros(centre.shape, bool))


def regression_hindcasts(
    x: Array, y: Array, min_years: int = 5, log: bool = False, cycle: int = 1
) -> Prediction:
    """Each year's y from its x, by the regression of y on x over the years before it.

    With `log`, both are logarithms, there is no bias correction, and figures that round to no
    fish are unknown. A `cycle` of 2 keeps odd and even years apart.

    >>> regression_hindcasts(np.array([1, 2, 3, 5.0]), np.array([3, 5, 7, np.nan]), 3).fish()
    array([nan, nan, nan, 11.])
    """
    if log:
        x, y = (np.log(np.where(fish >= 0.5, fish, np.nan)) for fish in (x, y))
    use = earlier(x.shape[-1], cycle)
    line = predict_line(x[..., None, :], y[..., None, :], use, x, min_years)
    return Prediction(line.centre, line.scale, line.df, line.is_log | log)


def recent_average_hindcasts(y: Array, years: int = 5, cycle: int = 1) -> Prediction:
    """The mean of the last `years` years of a line, if three or more are known.

    Runs are skewed and drift, so the scatter within those years understates the error. Its variance
    is taken from the k errors that such a mean made in earlier years: their mean square times
    1 + 1/k, on k degrees of freedom. They are in logarithms, unless some year had no fish.

    >>> recent_average_hindcasts(np.array([1, 2, 3, 7, np.nan]), years=3).fish()
    array([nan, nan, nan,  2.,  4.])
    """
    before = earlier(y.shape[-1], cycle)
    window = before & ~np.tri(y.shape[-1], k=-1 - years * cycle, dtype=bool)
    n, mean, _ = masked_moments(y[..., None, :], window & ~np.isnan(y[..., None, :]))
    is_log = ~((y < 0.5) @ before.T)
    misses, ratios = y - mean, np.maximum(y, 0.5) / np.maximum(mean, 0.5)
    k = np.where(n >= 3, ~np.isnan(misses) @ before.T.astype(float), np.nan)
    in_logs, in_fish = (np.nan_to_num(e) ** 2 @ before.T for e in (np.log(ratios), misses))
    scale = np.sqrt(np.where(is_log, in_logs, in_fish) / k * (1 + 1 / k))
    centre = np.where(n >= 3, np.where(is_log, 0, mean), np.nan)
    return Prediction(centre, scale, k, is_log, np.where(is_log & (n >= 3), mean, 1))


def total_interval(parts: Prediction, actual: Array, normals: Array) -> tuple[Array, Array]:
    """The simulated 95% interval of each year's sum of the parts (rows) that have a prediction.

    `normals` holds standard normal draws: a row that all parts share, then one for each. The parts
    of a year are drawn with the correlation that their errors had in earlier years.
    """
    n_draws, single = normals.shape[1], np.float32  # Ample for quantiles, and far quicker.
    correlation, draws = _past_correlation(parts, actual).astype(single), normals.astype(single)
    shared, own = np.outer(np.sqrt(correlation), draws[0]), np.sqrt(1 - correlation)
    dfs, places = np.unique(np.nan_to_num(parts.df, nan=1), return_inverse=True)
    widths = np.array([_t_widths(df, n_draws) for df in dfs], single)
    totals = np.zeros(shared.shape, single)
    units = np.broadcast_to(parts.unit, parts.centre.shape).astype(single)
    for part, years in enumerate(~np.isnan(parts.centre)):
        fish = (shared[years] + np.outer(own[years], draws[1 + part])) * widths[places[part, years]]
        fish *= parts.scale[part, years, None].astype(single)
        fish += parts.centre[part, years, None].astype(single)
        logs = parts.is_log[part, years]
        with np.errstate(over="ignore"):
            fish[logs] = np.exp(fish[logs])
            totals[years] += np.maximum(fish, 0) * units[part, years, None]
    totals.sort()
    return totals[:, n_draws // 40].astype(float), totals[:, -1 - n_draws // 40].astype(float)


@cache
def _t_widths(df: float, n_draws: int) -> Array:
    """What turns normal draws into Student's t: evenly spaced quantiles of sqrt(df / chi^2)."""
    from scipy.special import chdtri

    return np.asarray(np.sqrt(df / chdtri(df, (np.arange(n_draws) + 0.5) / n_draws)))


def _past_correlation(parts: Prediction, actual: Array) -> Array:
    """The mean product of two parts' standardised errors before each year, weighted by fish."""
    errors = parts.errors(actual)
    weights = np.nan_to_num(np.where(np.isnan(errors), 0, np.minimum(parts.fish(), actual)))
    weights /= np.maximum(weights.sum(0), 1e-9)
    products, pairs = (
        earlier(actual.shape[1]) @ (each.sum(0) ** 2 - np.square(each).sum(0))
        for each in (weights * np.nan_to_num(errors), weights)
    )
    return np.asarray(np.clip(products / np.maximum(pairs, 1e-9), 0, 1))
