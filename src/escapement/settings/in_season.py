"""Weekly estimates made during the run."""

from escapement.settings.section import Section


class InSeasonSettings(Section):
    """The `in_season` section."""
