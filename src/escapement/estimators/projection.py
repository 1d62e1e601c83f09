"""Project a whole season's run from the part of it that has passed."""

from collections.abc import Sequence
from math import exp, hypot, sqrt
from statistics import fmean, stdev

from scipy.special import stdtrit

from escapement.estimators.estimate import Z_95, Estimate, NotEstimable

MIN_PROPORTION = 0.05


def project_run(so_far: Estimate, proportions: Sequence[float]) -> Estimate:
    """The run so far over the mean proportion P that had passed by now in k earlier years.

    This is the run-timing projection of the Taku plan (Bednarski et al. 2022), which gives no
    variance. This year's timing is taken as a new draw from those years', so by the delta method

        CV^2 = CV(so far)^2 + (1 + 1 / k) var(proportions) / P^2

    The interval is lognormal, with Student's t on k - 1 degrees of freedom for the timing's part.
    It does not reach below that of the run so far. One earlier year gives neither SE nor interval.

    >>> run = project_run(Estimate(30_000, se=0), [0.4, 0.5, 0.6])
    >>> round(run.value), round(run.se)
    (60000, 13856)
    """
    if not proportions:
        raise NotEstimable("No earlier year gives the run's timing, so there is no projection.")
    mean, years = fmean(proportions), len(proportions)
    if mean < MIN_PROPORTION:
        raise NotEstimable(f"Under {MIN_PROPORTION:.0%} of the run is due, too little to project.")
    run = so_far.value / mean
    if years < 2 or so_far.se is None:
        return Estimate(run)
    own, timing = so_far.se / so_far.value, stdev(proportions) / mean * sqrt(1 + 1 / years)
    spread = exp(hypot(Z_95 * own, stdtrit(years - 1, 0.975) * timing))
    return Estimate(
        run, run * hypot(own, timing), max(run / spread, so_far.ci_lower or 0), run * spread
    )
