"""Spawner-recruit fits and percentile goals."""

from typing import Annotated, Literal

from pydantic import Field

from escapement.settings.section import Section


class SpawnerRecruitSettings(Section):
    """The `spawner_recruit` section."""

    min_years: Annotated[int, Field(ge=5)] = 10
    min_contrast: Annotated[float, Field(gt=1)] = 4
    first_year: int | None = None
    last_year: int | None = None
    draws: Annotated[int, Field(ge=200, le=100_000)] = 2000
    measurement_error: Literal["high", "low"] | None = None
    pool_lines: bool = False
