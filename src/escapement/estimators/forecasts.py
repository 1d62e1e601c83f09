"""Forecasts of a run by age, each year from the years before it.

`returns` has a row for each age and a column for each consecutive year, with NaN for unknown.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from escapement.estimators.prediction import (
    Mask,
    Prediction,
    earlier,
    masked_moments,
    predict_line,
    regression_hindcasts,
)
from escapement.estimators.ricker import Array


def younger_sibling(age: str) -> str:
    """The age at which the same brood and life history returns a year sooner.

    >>> younger_sibling("1.3"), younger_sibling("5")
    ('1.2', '4')
    """
    freshwater, dot, last = age.rpartition(".")
    return f"{freshwater}{dot}{int(last) - 1}"


def sibling_returns(returns: Array, ages: Sequence[str]) -> Array:
    """For each age and year, what its younger siblings returned the year before."""
    siblings = np.full(returns.shape, np.nan)
    for row, age in enumerate(ages):
        if younger_sibling(age) in ages:
            siblings[row, 1:] = returns[ages.index(younger_sibling(age)), :-1]
    return siblings


def sibling_hindcasts(
    returns: Array, ages: Sequence[str], min_years: int = 5, log: bool = True, cycle: int = 1
) -> Prediction:
    """Each age from its younger siblings of the year before (Peterman 1982; Jaecks et al. 2016).

    >>> returns = np.array([[10, 20, 40, 30, np.nan], [np.nan, 50, 100, 200, np.nan]])
    >>> round(float(sibling_hindcasts(returns, ["1.2", "1.3"], min_years=3).fish()[1, -1]))
    150
    """
    return regression_hindcasts(sibling_returns(returns, ages), returns, min_years, log, cycle)


def main_ages(returns: Array) -> Mask:
    """The ages that hold 0.1% or more of the returns before each year."""
    past = np.nan_to_num(returns) @ earlier(returns.shape[1]).T
    return np.asarray(past > 0.001 * past.sum(0))


def ricker_hindcasts(
    returns: Array, total_ages: Sequence[int], spawners: Array, min_years: int = 5, cycle: int = 1
) -> Prediction:
    """Each age as its brood's median Ricker recruits, times the mean share of broods at that age.

    `spawners` ends with the last year of `returns`, and starts max(total_ages) years before the
    first. A year's fit has the broods whose main ages had returned by then, and beta of zero or
    more. The variance, in logarithms, is the line's plus ln(1 + CV^2) of the share. With a `cycle`,
    each line has its own curve.

    >>> spawners = np.array([10, 20, 40, 30, 50, 60.0])
    >>> returns = np.array([[20, 40, 80, 60, np.nan]])
    >>> round(float(ricker_hindcasts(returns, [1], spawners, min_years=3).fish()[0, -1]))
    100
    """
    n_years, ages = returns.shape[1], np.array(total_ages)[:, None]
    brood_of = np.arange(n_years) + ages.max() - ages  # By age and year.
    by_brood, year_of = np.full((2, len(ages), len(spawners)), np.nan)
    np.put_along_axis(by_brood, brood_of, returns, 1)
    np.put_along_axis(year_of, brood_of, np.arange(n_years), 1)

    # From here the axes are age, the year forecast, and brood.
    is_back = ~np.isnan(by_brood[:, None]) & (year_of[:, None] < np.arange(n_years)[:, None])
    back = np.where(is_back, by_brood[:, None], 0)
    is_complete = (is_back | ~main_ages(returns)[..., None]).all(0)
    recruits = np.where(is_complete & (back.sum(0) > 0), back.sum(0), np.nan)
    parents = np.where(spawners > 0, spawners, np.nan)
    lags = np.subtract.outer(np.arange(n_years) + ages.max(), np.arange(len(spawners)))
    use = ~np.isnan(recruits / parents) & (lags % cycle == 0)
    at = parents[brood_of]
    line = predict_line(parents, np.log(recruits / parents), use, at, min_years, max_slope=0)

    n, share, deviations = masked_moments(back / recruits, use)
    share, n = np.where(share > 0, share, np.nan), np.maximum(n, 2)
    cv_squared = np.vecdot(deviations, deviations) / (n - 1) * (1 + 1 / n) / share**2
    return replace(
        line,
        centre=line.centre + np.log(at * share),
        scale=np.sqrt(line.scale**2 + np.log1p(cv_squared)),
        is_log=~line.is_log,
    )
