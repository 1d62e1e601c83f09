"""Sample sizes for planning a study. They are not rounded: round them up."""

from collections.abc import Mapping
from math import floor, isfinite, sqrt
from statistics import NormalDist

from escapement.estimators.estimate import NotEstimable

_NORMAL = NormalDist()


def robson_regier(
    run: float, other_event: float, precision: float, confidence: float = 0.95
) -> float:
    """Fish to mark given those inspected, or the reverse (Robson and Regier 1964).

    The Petersen estimate is then within the share `precision`, A, of the run N. It solves
    M C (N - 1) / ((N - M) (N - C)) = D, where D satisfies
    confidence = Phi(A sqrt(D) / (1 - A)) - Phi(-A sqrt(D) / (1 + A)).

    >>> round(robson_regier(run=31_200, other_event=4980, precision=0.25), 1)
    363.4
    """
    from scipy.optimize import brentq

    _check_shares(precision=precision, confidence=confidence)
    if not (isfinite(run) and 1 <= other_event < run):
        raise NotEstimable(
            f"The other event has {other_event:,g} fish. It needs at least 1, "
            f"and fewer than the run of {run:,g}."
        )

    def shortfall(a_root_d: float) -> float:
        above, below = a_root_d / (1 - precision), -a_root_d / (1 + precision)
        return confidence - (_NORMAL.cdf(above) - _NORMAL.cdf(below))

    d = (float(brentq(shortfall, 0, 20)) / precision) ** 2
    return run / (1 + other_event * (run - 1) / (d * (run - other_event)))


def multinomial_sample_size(
    precision: float, confidence: float = 0.95, unreadable: float = 0
) -> float:
    """Fish to sample so that all proportions at once are within `precision` (Thompson 1987).

    The worst case is m equal classes: the largest z^2 (1/m) (1 - 1/m) / precision^2, with z the
    upper (1 - confidence) / 2m point. The share `unreadable` gives no age.

    >>> round(multinomial_sample_size(0.05), 1), round(multinomial_sample_size(0.08, 0.95, 0.2), 1)
    (509.4, 248.7)
    """
    _check_shares(precision=precision, confidence=confidence)
    worst = max(
        _NORMAL.inv_cdf((1 - confidence) / (2 * m)) ** 2 * (m - 1) / m**2 for m in range(2, 50)
    )
    return worst / precision**2 / _share_left(unreadable=unreadable)


def binomial_sample_size(
    precision: float, confidence: float = 0.95, unreadable: float = 0, proportion: float = 0.5
) -> float:
    """Fish to sample so that one proportion p is within `precision`: z^2 p (1 - p) / precision^2.

    As in Bednarski et al. 2022, there is no finite-population correction.

    >>> round(binomial_sample_size(0.05), 1)
    384.1
    """
    _check_shares(precision=precision, confidence=confidence, proportion=proportion)
    z = _NORMAL.inv_cdf((1 - confidence) / 2)
    return z**2 * proportion * (1 - proportion) / precision**2 / _share_left(unreadable=unreadable)


def binomial_precision(
    sample_size: float, confidence: float = 0.95, proportion: float = 0.5
) -> float:
    """The precision that a sample gives one proportion: the inverse of `binomial_sample_size`.

    >>> round(binomial_precision(385), 3)
    0.05
    """
    if not sample_size > 0:
        raise NotEstimable("A sample needs at least one fish.")
    return 0.5 * sqrt(binomial_sample_size(0.5, confidence, 0, proportion) / sample_size)


def effective_tags(tags: float, dropout: float = 0, harvest_rate: float = 0) -> float:
    """Radio tags that reach the spawning grounds (Bednarski et al. 2022).

    >>> round(effective_tags(640, dropout=0.141, harvest_rate=0.192))
    444
    """
    return tags * _share_left(dropout=dropout, harvest_rate=harvest_rate)


def spread_over_weeks(tags: int, cpue: Mapping[int, float]) -> dict[int, int]:
    """Whole tags by week in proportion to CPUE; the largest remainders take the odd ones.

    >>> spread_over_weeks(10, {27: 1.0, 28: 4.0, 29: 2.0})
    {27: 1, 28: 6, 29: 3}
    """
    whole = sum(cpue.values())
    if not (isfinite(whole) and whole > 0) or min(cpue.values()) < 0:
        raise NotEstimable("Weekly CPUE cannot be negative, and some must be above zero.")
    exact = {week: tags * each / whole for week, each in cpue.items()}
    spread = {week: floor(each) for week, each in exact.items()}
    for week in sorted(exact, key=lambda w: spread[w] - exact[w])[: tags - sum(spread.values())]:
        spread[week] += 1
    return spread


def _share_left(**losses: float) -> float:
    _check_shares(**{name: lost for name, lost in losses.items() if lost != 0})
    left = 1.0
    for lost in losses.values():
        left *= 1 - lost
    return left


def _check_shares(**shares: float) -> None:
    for name, share in shares.items():
        if not 1e-9 < share < 1:
            raise NotEstimable(
                f"The {name.replace('_', ' ')} is {share:g}. "
                "Give a share between 0 and 1, such as 0.25 for 25%."
            )
