"""How genotypes are assigned to stocks."""

from escapement.settings.section import Section


class GeneticsSettings(Section):
    """The `genetics` section."""
