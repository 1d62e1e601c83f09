"""Forecasts and hindcasts."""

from typing import Annotated

from pydantic import Field

from escapement.settings.section import Section


class ForecastsSettings(Section):
    """The `forecasts` section."""

    min_years: Annotated[int, Field(ge=4)] = 5
    recent_years: Annotated[int, Field(ge=3)] = 5
    first_brood_year: int | None = None
    draws: Annotated[int, Field(ge=200, le=100_000)] = 1000
