"""Weekly estimates during the season."""

from pydantic import Field, field_validator

from escapement.settings.mark_recapture import Dropout
from escapement.settings.section import Section


class InSeasonSettings(Section):
    """The `in_season` section."""

    enabled: bool = False  # Whether to estimate each statistical week from what was known by then.
    dropout: Dropout | None = None  # The rate agreed before the season.
    timing_site: str | None = None  # The counts whose earlier years give the run's timing.
    timing_method: str | None = None
    timing_years: int = Field(default=10, ge=1)  # How many of the latest earlier years to average.

    @field_validator("timing_method")
    @classmethod
    def _method_is_lowercase(cls, method: str | None) -> str | None:
        return method and method.strip().lower()
