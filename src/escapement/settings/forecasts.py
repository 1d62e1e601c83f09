"""How runs are forecast."""

from escapement.settings.section import Section


class ForecastsSettings(Section):
    """The `forecasts` section."""
