"""The choices in a two-event study."""

from escapement.settings.section import Section


class MarkRecaptureSettings(Section):
    """The `mark_recapture` section."""
