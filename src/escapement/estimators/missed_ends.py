"""How wrong the figure for a missed start or end of a season may be, judged by other seasons.

Seasons are arrays of daily counts on the same days, with NaN for a day that has none.
"""

import numpy as np
from numpy.typing import ArrayLike

from escapement.estimators.estimate import NotEstimable

# Few seasons understate how much seasons differ, so their spread is at least this share of the end.
_LEAST_CV = 0.35


def missed_end_error(
    counts: ArrayLike, history: ArrayLike, timing: ArrayLike, is_end: ArrayLike, filled: float
) -> float:
    """The root mean squared error of `filled`, as the fish on the days of `is_end`.

    Each other season gives a figure of its own: the fish counted this season, times the ratio of
    that season's fish in the end to its fish on the same counted days. Its own missed days follow
    `timing`. The error is the spread of those figures about `filled`, so it holds any bias too.

    >>> nan, end = np.nan, [False, False, True]
    >>> round(missed_end_error([50, 50, nan], [[5, 5, 1], [5, 5, 5]], [2, 2, 1], end, 30))
    28
    """
    season, usual = np.asarray(counts, dtype=float).clip(0), np.asarray(timing, dtype=float)
    others = np.atleast_2d(np.asarray(history, dtype=float)).clip(0)
    is_counted, is_known = ~np.isnan(season), ~np.isnan(others)
    sizes = np.nansum(others, axis=1) / (is_known @ usual).clip(1e-12)
    others = np.where(is_known, others, np.outer(sizes, usual))
    inside, beyond = others @ is_counted, others @ np.asarray(is_end, dtype=bool)
    if not inside.any():
        raise NotEstimable("No other season has fish on the days that were counted.")
    # A season that had hardly begun on these days would give any figure at all.
    figures = np.nansum(season) * beyond / np.maximum(inside, 0.2 * (inside + beyond)).clip(1e-12)
    spread = max(np.sqrt(np.mean((figures - filled) ** 2)), _LEAST_CV * filled)
    return float(spread * np.sqrt(1 + 2 / len(figures)))
