"""What counts as a spawner and a recruit."""

from escapement.settings.section import Section


class BroodSettings(Section):
    """The `brood` section."""
