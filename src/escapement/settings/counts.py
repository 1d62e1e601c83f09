"""How counts are summed and missed days filled."""

from typing import Literal

from pydantic import Field

from escapement.settings.mark_recapture import Label
from escapement.settings.section import Section


class CountsSettings(Section):
    """The `counts` section."""

    fill: bool | None = None  # Unset: fill, except at a site where the agency does.
    fill_tails: bool = True
    absent_days: Literal["missed", "zero"] = "missed"
    min_tail_share: float = Field(default=0.05, ge=0, le=1)
    max_filled_share: float = Field(default=0.5, ge=0, lt=1)
    history_years: int = Field(default=10, ge=1, le=100)
    index_sites: list[str] | None = Field(default=None, min_length=1)
    pool_surveys: bool = True
    apportion: bool = True  # False for a year whose sonar count is of this stock alone.
    harvest_above: tuple[Label, ...] = ()  # Fisheries above a weir, sonar or tower.
    add_methods: bool = False  # Censuses by different methods at different sites are parts.
