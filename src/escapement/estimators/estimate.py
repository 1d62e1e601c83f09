"""What estimators return, and how they decline."""

from dataclasses import dataclass
from math import exp, log1p, sqrt

Z_95 = 1.959963984540054


class NotEstimable(ValueError):
    """The data cannot give this estimate. The message is the reason, as a sentence."""


@dataclass(frozen=True)
class Estimate:
    """A value with its standard error and 95% interval, each None where it is unknown."""

    value: float
    se: float | None = None
    ci_lower: float | None = None
    ci_upper: float | None = None


@dataclass(frozen=True)
class HypothesisTest:
    """A test's result. Where a table is too sparse for `p_value`, a simulated one decides."""

    statistic: float
    df: int | None
    p_value: float
    simulated_p_value: float | None = None
    note: str | None = None

    @property
    def deciding_p_value(self) -> float:
        """The simulated P-value if there is one, else the usual one."""
        return self.p_value if self.simulated_p_value is None else self.simulated_p_value

    def rejects(self, alpha: float = 0.05) -> bool:
        """Whether the hypothesis is rejected at this level."""
        return self.deciding_p_value <= alpha


def above_fish_seen(abundance: float, se: float, seen: float) -> Estimate:
    """An abundance whose interval takes the unseen fish as lognormal (Chao 1987, eq. 12).

    The limits are seen + f / C and seen + f C, with f = abundance - seen and
    C = exp(1.96 sqrt(ln(1 + se^2 / f^2))).

    >>> round(above_fish_seen(1000, 300, seen=800).ci_lower)
    824
    """
    unseen = abundance - seen
    if unseen <= 0:
        return Estimate(abundance, se, abundance, abundance + Z_95 * se)
    spread = exp(Z_95 * sqrt(log1p((se / unseen) ** 2)))
    return Estimate(abundance, se, seen + unseen / spread, seen + unseen * spread)
