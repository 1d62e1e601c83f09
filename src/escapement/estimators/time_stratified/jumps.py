"""Find where a run rises too suddenly for a smooth curve, as when a hatchery releases its fish."""

from escapement.estimators.time_stratified.strata import TimeStrata

FOLD = 20
MIN_CATCH = 10
MIN_SEGMENT = 4


def find_jumps(strata: TimeStrata) -> tuple[int, ...]:
    """The positions after which the catch and the stratum's own Petersen estimate rise 20-fold.

    A rise in the catch alone may be a rise in effort. A rise from under ten fish, or within four
    strata of an end or of another jump, is left to the curve.

    >>> import numpy as np
    >>> tags, catch = np.full(8, 100.0), np.array([90.0, 60, 40, 20, 900, 500, 90, 9])
    >>> find_jumps(TimeStrata(tags, tags[:, None] / 10, catch))
    (3,)
    """
    catch, arriving = strata.untagged, strata.due
    run = catch * (arriving + 1) / (strata.recovered + 1)
    jumps = [-1]
    for j in range(len(catch) - MIN_SEGMENT):
        is_sudden = catch[j + 1] >= FOLD * catch[j] and run[j + 1] >= FOLD * run[j]
        is_measured = catch[j] >= MIN_CATCH and arriving[j : j + 2].min() >= 1
        if is_sudden and is_measured and j - jumps[-1] >= MIN_SEGMENT:
            jumps.append(j)
    return tuple(jumps[1:])
