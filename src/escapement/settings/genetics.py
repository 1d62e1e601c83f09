"""How genotypes are assigned to stocks."""

from typing import Self

from pydantic import Field, NonNegativeInt, PositiveInt, field_validator, model_validator

from escapement.names import stock_name
from escapement.settings.section import Section


class GeneticsSettings(Section):
    """The `genetics` section. `marked_groups` gives each marked group's counting site."""

    baseline: str | None = None
    min_typed: float = Field(default=0.8, ge=0, le=1)
    remove_duplicates: bool = True
    duplicate_match: float = Field(default=0.95, gt=0.5, le=1)
    min_stratum_fish: PositiveInt = 31
    sweeps: PositiveInt = 2000
    burn_in: NonNegativeInt = 100
    assignment_threshold: float = Field(default=0.95, gt=0, le=1)
    marked_groups: dict[str, str] = {}
    expand_counts: bool = False

    @field_validator("baseline")
    @classmethod
    def _baseline_is_a_stock(cls, stock: str | None) -> str | None:
        return stock and stock_name(stock)

    @field_validator("marked_groups")
    @classmethod
    def _sites_differ(cls, groups: dict[str, str]) -> dict[str, str]:
        if len({site.lower() for site in groups.values()}) < len(groups):
            raise ValueError("give each marked group its own site, or a count would be used twice")
        return groups

    @model_validator(mode="after")
    def _sweeps_are_kept(self) -> Self:
        if self.sweeps < self.burn_in + 100:
            raise ValueError("sweeps must exceed burn_in by 100 or more")
        return self
