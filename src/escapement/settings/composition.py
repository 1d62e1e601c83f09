"""How samples are weighted."""

from escapement.settings.section import Section


class CompositionSettings(Section):
    """The `composition` section."""
