"""How other lengths convert to mid-eye to fork."""

from pydantic import Field

from escapement.settings.section import Section


class Regression(Section):
    """Mid-eye to fork = intercept + slope x the other length, both in millimetres."""

    intercept: float = 0
    slope: float = Field(gt=0)


class LengthsSettings(Section):
    """A regression given here wins over one fitted from the stock's fish measured both ways."""

    fork: Regression | None = None
    poh: Regression | None = None
    caf: Regression | None = None
    min_pairs: int = Field(default=5, ge=3)
    min_r_squared: float = Field(default=0.7, ge=0, le=1)
