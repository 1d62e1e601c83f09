"""How other lengths convert to mid-eye to fork."""

from escapement.settings.section import Section


class LengthsSettings(Section):
    """The `lengths` section."""
