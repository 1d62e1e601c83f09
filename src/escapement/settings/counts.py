"""How counts are expanded and missed days filled."""

from escapement.settings.section import Section


class CountsSettings(Section):
    """The `counts` section."""
