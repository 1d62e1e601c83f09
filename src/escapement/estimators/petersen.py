"""Abundance of a closed population from two pooled events."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import ceil, floor, sqrt
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from escapement.estimators.estimate import Z_95, Estimate, NotEstimable

Count = TypeVar("Count", float, NDArray[Any])


@dataclass(frozen=True)
class Bootstrap:
    """The spread of resampled estimates. `bias` is their mean less the estimate, in fish."""

    se: float
    ci_lower: float
    ci_upper: float
    bias: float


def chapman(marked: float, inspected: float, recaptured: float) -> Estimate:
    """Abundance with Chapman's correction, and Seber's variance (Seber 1982, p. 60).

    N = (M + 1)(C + 1) / (R + 1) - 1. The interval is the normal one, cut off at the number of
    different fish seen.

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
    abundance = _abundance(m, c, r)
    se = sqrt((m + 1) * (c + 1) * (m - r) * (c - r) / ((r + 1) ** 2 * (r + 2)))
    return Estimate(abundance, se, max(abundance - Z_95 * se, m + c - r), abundance + Z_95 * se)


def exact_interval(marked: float, inspected: float, recaptured: float) -> tuple[float, float]:
    """The abundances at which the recaptures are in neither 2.5% tail of the hypergeometric.

    It suits few recaptures, which resampling cannot spread widely enough. Shared-out fish are
    rounded, and the recaptures outward.

    >>> exact_interval(marked=50, inspected=40, recaptured=1)
    (397, 79040)
    """
    abundance = chapman(marked, inspected, recaptured).value
    m, c = max(round(marked), 1), max(round(inspected), 1)

    def at_most(recaptures: int, n: int) -> float:
        # Each chance follows from the one before, which stays exact where factorials of n do not.
        fewest = max(m + c - n, 0)
        k = np.arange(fewest, min(m, c), dtype=float)
        steps = np.log((m - k) * (c - k) / ((k + 1) * (n - m - c + k + 1)))
        logs = np.concatenate([[0], steps.cumsum()])
        chances = np.exp(logs - logs.max())
        return float(chances[: max(recaptures + 1 - fewest, 0)].sum() / chances.sum())

    high, low = (min(max(whole(recaptured), 1), m, c) for whole in (ceil, floor))
    lower = _first(lambda n: at_most(high, n) > 0.025, m + c - high)
    upper = _first(lambda n: at_most(low - 1, n) >= 0.975, lower) - 1
    return min(lower, abundance), max(upper, abundance)


def bootstrap_chapman(
    marked: float,
    inspected: float,
    recaptured: float,
    *,
    censored: Sequence[float] = (),
    draws: int = 10_000,
    rng: np.random.Generator,
) -> Bootstrap:
    """Resample capture histories, the unseen fish among them (Buckland and Garthwaite 1991).

    Each draw takes N fish from four histories: marked only, recaptured, inspected only, and never
    seen. Each entry of `censored` adds a history of marks that left the study, so three entries
    give the seven of Jaecks et al. 2016, Table 5. `marked` is what remains after them. The
    percentile interval is cut off at the number of different fish seen.

    >>> rng = np.random.default_rng(1)
    >>> round(bootstrap_chapman(853, 680, 102, draws=400_000, rng=rng).se, -1)
    490.0
    """
    abundance = chapman(marked, inspected, recaptured).value
    seen = marked + inspected - recaptured
    unseen = max(abundance - seen - sum(censored), 0)
    histories = np.array(
        [marked - recaptured, recaptured, inspected - recaptured, *censored, unseen], dtype=float
    )
    sample = rng.multinomial(round(histories.sum()), histories / histories.sum(), size=draws)
    only_marked, both, only_inspected = sample[:, :3].T.astype(float)
    resampled = _abundance(only_marked + both, only_inspected + both, both)
    return summarise_draws(resampled, abundance, seen)


def summarise_draws(draws: NDArray[np.float64], estimate: float, seen: float) -> Bootstrap:
    """The SD, bias and 95% percentile interval of draws (Efron and Tibshirani 1993, ch. 10, 13).

    The interval holds the estimate and, unless the estimate does, does not reach below `seen`.

    >>> summarise_draws(np.arange(1001.0), estimate=490, seen=100).ci_lower
    100.0
    """
    lower, upper = np.percentile(draws, [2.5, 97.5])
    return Bootstrap(
        se=float(draws.std(ddof=1)),
        ci_lower=float(min(max(lower, seen), estimate)),
        ci_upper=float(max(upper, estimate)),
        bias=float(draws.mean() - estimate),
    )


def _first(is_reached: Callable[[int], bool], start: int) -> int:
    """The least whole number from `start` at which a condition holds, as it does ever after."""
    below, above = start - 1, start
    while not is_reached(above):
        below, above = above, 2 * above
    while above - below > 1:
        middle = (below + above) // 2
        below, above = (below, middle) if is_reached(middle) else (middle, above)
    return above


def _abundance(marked: Count, inspected: Count, recaptured: Count) -> Count:
    abundance: Count = (marked + 1) * (inspected + 1) / (recaptured + 1) - 1
    return abundance
