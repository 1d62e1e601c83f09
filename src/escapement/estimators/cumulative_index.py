"""Sum a test fishery's weeks so that years which fished different weeks can be compared."""

from dataclasses import dataclass, replace

import numpy as np

from escapement.estimators.prediction import Mask, Prediction, masked_moments, predict_line
from escapement.estimators.ricker import Array

_SLIGHT = 0.05
_LARGE_RUN = 1.2


@dataclass(frozen=True)
class MatchedSums:
    """The axes are week, the year forecast and, in `sums`, the year summed.

    `sums` is NaN for a year that cannot be compared. `is_shared` marks the weeks that are summed
    wherever `is_cut`; elsewhere all are.
    """

    sums: Array
    is_shared: Mask
    is_cut: Mask


def matched_sums(weekly: Array, earlier: Mask, min_years: int) -> MatchedSums:
    """Each year's index to each week, beside that of the `earlier` years over the same weeks.

    `weekly` has a row for each week and a column for each year, with NaN for a week not fished.
    Weeks that the year missed, or that fewer than `min_years` earlier ones fished, are left out of
    every sum, and an earlier year that missed any of the rest is unknown. Weeks that together hold
    under 5% of the usual sum are too slight for either.

    >>> weekly = np.array([[1, 2, np.nan], [3, 4, 5]])
    >>> matched_sums(weekly, np.tri(3, k=-1, dtype=bool), 2).sums[1, 2]
    array([3., 4., 5.])
    """
    is_fished, fish = ~np.isnan(weekly), np.nan_to_num(weekly)
    n_earlier = is_fished @ earlier.T.astype(float)
    usual = np.where(n_earlier > 0, fish @ earlier.T / np.maximum(n_earlier, 1), fish)
    is_shared = is_fished & (n_earlier >= min_years)
    shared = usual * is_shared
    is_cut = (usual - shared).cumsum(0) > _SLIGHT * usual.cumsum(0)
    cut = (fish[:, None] * is_shared[..., None]).cumsum(0)
    sums = np.where(is_cut[..., None], cut, fish.cumsum(0)[:, None])
    missed = (shared[..., None] * ~is_fished[:, None]).cumsum(0)
    is_comparable = is_fished[:, None] & (missed <= _SLIGHT * shared.cumsum(0)[..., None])
    return MatchedSums(np.where(is_comparable, sums, np.nan), is_shared, is_cut)


def run_hindcasts(sums: Array, run: Array, earlier: Mask, min_years: int) -> Prediction:
    """The run by week and year, by least squares on the `sums` of `matched_sums`.

    An index errs in proportion to the run, so the scatter about the line is that of a run of the
    root mean square size. A forecast more than a fifth above that has an error larger in
    proportion; any other has the textbook interval.
    """
    line = predict_line(sums, run, earlier, sums.diagonal(axis1=1, axis2=2), min_years)
    _, squares, _ = masked_moments(run**2, earlier & ~np.isnan(sums + run))
    ratio = line.centre / np.sqrt(np.where(squares, squares, np.nan))
    return replace(line, scale=line.scale * np.where(ratio > _LARGE_RUN, ratio, 1))
