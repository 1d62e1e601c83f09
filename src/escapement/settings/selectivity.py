"""Which gear to correct for what it misses."""

from escapement.settings.section import Section


class SelectivitySettings(Section):
    """The `selectivity` section."""
