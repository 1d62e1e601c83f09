"""The spawner-recruit analysis."""

from escapement.settings.section import Section


class SpawnerRecruitSettings(Section):
    """The `spawner_recruit` section."""
