"""How an index is expanded to escapement."""

from escapement.settings.section import Section


class ExpansionSettings(Section):
    """The `expansion` section."""
