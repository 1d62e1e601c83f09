"""Abundance of a closed population from two pooled events."""

from math import sqrt

from escapement.estimators.estimate import Z_95, Estimate, NotEstimable


def chapman(marked: float, inspected: float, recaptured: float) -> Estimate:
    """Abundance with Chapman's correction, and Seber's variance (Seber 1982, p. 60).

    The interval is the normal one, cut off at the number of different fish seen.

    >>> round(chapman(marked=853, inspected=680, recaptured=102).value)
    5645
    """
    if recaptured <= 0:
        raise NotEstimable("No marked fish were recaptured.")
    if recaptured > min(marked, inspected):
        raise NotEstimable(
            f"{recaptured:g} recaptures cannot come from {marked:g} marked "
            f"and {inspected:g} inspected fish."
        )
    m, c, r = marked, inspected, recaptured
    abundance = (m + 1) * (c + 1) / (r + 1) - 1
    se = sqrt((m + 1) * (c + 1) * (m - r) * (c - r) / ((r + 1) ** 2 * (r + 2)))
    return Estimate(abundance, se, max(abundance - Z_95 * se, m + c - r), abundance + Z_95 * se)
