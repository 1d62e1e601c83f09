"""How radio tags are given their fates."""

from escapement.settings.section import Section


class TelemetrySettings(Section):
    """The `telemetry` section."""
