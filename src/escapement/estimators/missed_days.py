"""Passage on days that were not counted, from the days around them and other years' timing.

A season is an array of daily counts, with NaN for a day that has none.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from escapement.estimators.estimate import NotEstimable

Floats = NDArray[np.float64]

# The weights of daily noise, pulses and slow drift: in a pulsing run, and in a steady one.
_KINDS_OF_RUN = ((0.2, 1.0, 0.15), (1.0, 0.1, 3.0))
_PULSE_DAYS = 2.5
_DRIFT_DAYS = 15.0
_SMOOTHING_DAYS = 3.0
# Real runs have rare large pulses, which a normal model underrates. See benchmarks/missed_days.py.
_WIDENING = 1.1
_FEWEST_DAYS_TO_MODEL = 10


@dataclass(frozen=True)
class FilledDays:
    """The fish on each missed day, and the covariance of their errors."""

    values: Floats
    covariance: Floats

    @property
    def total(self) -> float:
        return float(self.values.sum())

    @property
    def se(self) -> float:
        """The standard error of the total."""
        return float(np.sqrt(max(self.covariance.sum(), 0)))


def timing_curve(seasons: ArrayLike) -> Floats:
    """The usual share of a run on each day, from seasons (rows) that may each miss some days.

    Fits count = season's size x day's share by turns, so that a season which ended early is not
    taken for a small one. Seasons weigh equally, and the shares are smoothed over about a week.

    >>> timing_curve([[5, 5, 5, 5], [20, 20, np.nan, np.nan]]).round(3).tolist()
    [0.25, 0.25, 0.25, 0.25]
    """
    counts = np.atleast_2d(np.asarray(seasons, dtype=float))
    fish = np.nan_to_num(counts).clip(0)
    has_fish = fish.sum(axis=1) > 0
    if not has_fish.any():
        raise NotEstimable("No other season has any fish to give the run's timing.")
    fish, is_counted = fish[has_fish], ~np.isnan(counts[has_fish])
    n_counted, sizes = is_counted.sum(axis=0), fish.sum(axis=1)
    for _ in range(12):
        shares = _smoothed((fish / sizes[:, None]).sum(axis=0))
        curve: Floats = shares / _smoothed(n_counted).clip(1e-12)
        curve *= shares / _smoothed(curve * n_counted).clip(1e-12)  # Smoothing flattened the peak.
        curve /= curve.sum()
        sizes = fish.sum(axis=1) / (is_counted @ curve)
    return curve


def fill_missed_days(counts: ArrayLike, timing: ArrayLike | None = None) -> FilledDays:
    """Predict every NaN of a season by kriging, a Gaussian process's best linear prediction.

    With `timing` scaled to the counted days as m, and c a tenth of the mean count,

        log(count + c) = log(m + c) + level + noise + pulse + drift

    where pulses die away in days and drift in weeks. So a short gap follows its neighbours, and a
    long one returns to the usual timing. A season of under ten counts is interpolated in a straight
    line. A negative count is taken as zero.

    >>> fill_missed_days([100, np.nan, 200]).total
    150.0
    """
    season = np.asarray(counts, dtype=float).clip(0)
    counted, missed = np.flatnonzero(~np.isnan(season)), np.flatnonzero(np.isnan(season))
    if len(counted) < 2:
        raise NotEstimable("Filling needs counts on at least two days.")
    fish = season[counted]
    if not fish.any() or not len(missed):
        return FilledDays(np.zeros(len(missed)), np.zeros((len(missed), len(missed))))
    usual = np.ones(len(season)) if timing is None else np.asarray(timing, dtype=float)
    if not usual[counted].sum() > 0:
        raise NotEstimable("The timing curve has no fish on the days that were counted.")
    offset = fish.mean() / 10
    expected = np.log(usual * fish.sum() / usual[counted].sum() + offset)
    departures = np.log(fish + offset) - expected[counted]
    predicted, covariance = _krige(departures, counted, missed)
    if len(counted) < _FEWEST_DAYS_TO_MODEL and counted[0] < missed[0] <= missed[-1] < counted[-1]:
        values = np.interp(missed, counted, fish)
    else:
        # From a median to a mean. Far from any count, the spread is the season's own at most.
        spread = np.minimum(covariance.diagonal(), departures.var())
        values = (np.exp(expected[missed] + predicted) - offset).clip(0) * np.exp(spread / 2)
    # Counts well under the offset hardly vary on this scale, and would water down the variance.
    covariance /= np.mean(fish / (fish + offset))
    relative = np.expm1(covariance * min(1, 3 / max(covariance.max(), 1e-12)))
    # A run may pick up again after its last count, so a low tail is no surer than the usual one.
    is_tail = (missed < counted[0]) | (missed > counted[-1])
    sizes = np.maximum(values + offset, is_tail * np.exp(expected[missed]))
    lognormal = np.outer(sizes, sizes) * relative
    return FilledDays(values, _WIDENING**2 * lognormal + np.diag(values))


def _krige(
    departures: Floats, counted: NDArray[np.intp], missed: NDArray[np.intp]
) -> tuple[Floats, Floats]:
    """The mean and covariance on missed days, under the likelier kind of run."""
    from scipy.linalg import cho_factor, cho_solve

    lags = np.arange(len(counted) + len(missed))
    apart = np.sqrt(3) * lags / _DRIFT_DAYS
    parts = np.array([lags == 0, np.exp(-lags / _PULSE_DAYS), (1 + apart) * np.exp(-apart)])
    centred, n = departures - departures.mean(), len(counted)
    fits = []
    for weights in _KINDS_OF_RUN:
        kernel = weights @ parts + 10  # The constant leaves the season's level free.
        factor = cho_factor(kernel[abs(counted[:, None] - counted)], check_finite=False)
        squares = max(centred @ cho_solve(factor, centred, check_finite=False), 1e-12)
        deviance = 2 * np.log(factor[0].diagonal()).sum() + n * np.log(squares)
        fits.append((deviance, kernel, factor, squares))
    _, kernel, factor, squares = min(fits, key=lambda fit: fit[0])
    between = kernel[abs(counted[:, None] - missed)]
    weights_of_days = cho_solve(factor, between, check_finite=False).T
    unexplained = kernel[abs(missed[:, None] - missed)] - weights_of_days @ between
    return departures.mean() + weights_of_days @ centred, unexplained * squares / max(n - 3, 1)


def _smoothed(days: NDArray[np.number]) -> Floats:
    reach = int(4 * _SMOOTHING_DAYS)
    bell = np.exp(-((np.arange(-reach, reach + 1) / _SMOOTHING_DAYS) ** 2) / 2)
    return np.convolve(days.astype(float), bell)[reach:-reach]
