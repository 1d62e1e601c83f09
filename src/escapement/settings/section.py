"""What every part of the settings has in common."""

from pydantic import BaseModel, ConfigDict


class Section(BaseModel):
    """A group of settings. Unknown keys are errors; a year overrides a section key by key."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)
