"""What estimators return, and how they decline."""

from dataclasses import dataclass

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
