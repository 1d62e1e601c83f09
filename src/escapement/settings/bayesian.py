"""The Bayesian time-stratified estimate."""

from typing import Literal

from pydantic import Field

from escapement.settings.section import Section


class BayesianSettings(Section):
    """The `bayesian` section. Strata are named by their numbers, such as the statistical week."""

    model: Literal["diagonal", "non_diagonal"] | None = None  # By default, as the recaptures show.
    jump_after: tuple[int, ...] | None = None  # Where the run curve breaks; by default, found.
    ignore_releases: tuple[int, ...] = ()  # Strata whose tags say nothing of the capture rate.
    ignore_catch: tuple[int, ...] = ()  # Strata whose count of untagged fish is not to be trusted.
    draws: int = Field(default=1000, ge=100, le=100_000)  # Kept draws in each of four chains.
