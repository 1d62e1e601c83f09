"""Whether either event selected fish by size or sex (Weller and Evans 2009, Appendix A1).

M is the fish marked, C those inspected, and R those recaptured.
"""

from dataclasses import dataclass
from math import sqrt

import numpy as np
from numpy.typing import ArrayLike, NDArray

from escapement.estimators.estimate import HypothesisTest, NotEstimable

# The protocol's small samples, and the P-value below which a weak test may be hiding an effect.
_FEW_RECAPTURED, _FEW_CAUGHT, _NOT_LARGE = 30, 100, 0.30


@dataclass(frozen=True)
class Case:
    """A case from I to V. Case V has a scenario from A to D, which says what to treat it as."""

    name: str
    treated_as: str
    scenario: str | None = None

    @property
    def is_first_event_selective(self) -> bool:
        """Whether the marked fish misrepresent the run."""
        return self.treated_as in ("III", "IV")

    @property
    def is_second_event_selective(self) -> bool:
        """Whether the inspected fish misrepresent the run."""
        return self.treated_as in ("II", "IV")

    def __str__(self) -> str:
        if self.scenario:
            return f"Case V, scenario {self.scenario}, treated as Case {self.treated_as}"
        return f"Case {self.name}"


def ks_test(
    lengths_a: ArrayLike,
    lengths_b: ArrayLike,
    weights_a: ArrayLike | None = None,
    weights_b: ArrayLike | None = None,
) -> HypothesisTest:
    """The two-sample Kolmogorov-Smirnov test. A weight is the number of fish of that length.

    D is the greatest gap between the cumulative distributions. P is Kolmogorov's limit at
    D (sqrt(n) + 0.12 + 0.11 / sqrt(n)), with n = n_a n_b / (n_a + n_b) (Stephens 1970).

    >>> ks_test([500, 600, 700, 800], [700, 800]).statistic
    0.5
    """
    from scipy.special import kolmogorov

    _, a, b = _cumulative(lengths_a, lengths_b, weights_a, weights_b)
    gap = float(np.abs(a / a[-1] - b / b[-1]).max())
    root_n = sqrt(a[-1] * b[-1] / (a[-1] + b[-1]))
    return HypothesisTest(gap, None, float(kolmogorov(gap * (root_n + 0.12 + 0.11 / root_n))))


def split_length(
    marked: ArrayLike,
    recaptured: ArrayLike,
    marked_weights: ArrayLike | None = None,
    recaptured_weights: ArrayLike | None = None,
    min_recaptures: float = 1,
) -> float:
    """The length at the K-S maximum of M against R, which begins the larger size stratum.

    Only lengths that leave `min_recaptures` on each side count (after Bednarski et al. 2022).

    >>> split_length([400, 450, 500, 550, 600, 650], [400, 600, 650, 650])
    550.0
    """
    lengths, m, r = _cumulative(marked, recaptured, marked_weights, recaptured_weights)
    shorter = np.concatenate([[0], r[:-1]])
    allowed = np.minimum(shorter, r[-1] - shorter) >= min_recaptures
    if not allowed.any():
        raise NotEstimable(f"No length leaves {min_recaptures:g} recaptures on each side.")
    return float(lengths[np.where(allowed, np.abs(m / m[-1] - r / r[-1]), -1).argmax()])


def selectivity_case(
    m_vs_r: float,
    c_vs_r: float,
    m_vs_c: float,
    *,
    marked: float,
    inspected: float,
    recaptured: float,
    alpha: float = 0.05,
) -> Case:
    """The case that three P-values and their sample sizes give.

    M against R tests the second event, and C against R the first. The protocol lists no case for
    one of them rejecting while M against C does not; that is taken as Case II or III.

    >>> print(selectivity_case(1.0, 0.25, 0.0, marked=147, inspected=226, recaptured=18))
    Case V, scenario C, treated as Case III
    """
    if m_vs_r <= alpha or c_vs_r <= alpha or m_vs_c > alpha:
        name = ("I", "II", "III", "IV")[(m_vs_r <= alpha) + 2 * (c_vs_r <= alpha)]
        return Case(name, name)
    few = recaptured < _FEW_RECAPTURED
    second = (few or marked < _FEW_CAUGHT) and m_vs_r < _NOT_LARGE
    first = (few or inspected < _FEW_CAUGHT) and c_vs_r < _NOT_LARGE
    return Case("V", ("I", "II", "III", "IV")[second + 2 * first], "ABCD"[second + 2 * first])


def _cumulative(
    a: ArrayLike, b: ArrayLike, weights_a: ArrayLike | None, weights_b: ArrayLike | None
) -> tuple[NDArray[np.float64], NDArray[np.float64], NDArray[np.float64]]:
    """Every length seen, and the fish of each sample at or below it."""
    lengths = np.union1d(a, b).astype(float)
    first, second = (
        np.bincount(np.searchsorted(lengths, sample), weights, len(lengths)).cumsum(dtype=float)
        for sample, weights in ((a, weights_a), (b, weights_b))
    )
    if not len(lengths) or min(first[-1], second[-1]) <= 0:
        raise NotEstimable("A sample has no lengths.")
    return lengths, first, second
