"""How radio tags are followed to their fates."""

from pydantic import Field, PositiveFloat, PositiveInt

from escapement.settings.section import Section


class TelemetrySettings(Section):
    """The `telemetry` section. A fish that never passes `border_km` is a dropout."""

    border_km: float | None = None
    min_signal: float = 120
    max_distance_km: PositiveFloat = 10
    tag_life_days: PositiveInt = 365
    max_undetermined: float = Field(default=0.05, ge=0, le=1)
