"""How samples are weighted."""

import re

from pydantic import Field, field_validator

from escapement.settings.section import Section


def name_key(name: str) -> str:
    """A gear or origin as it is matched, the same as the `name_key` macro gives.

    >>> name_key("Fish wheel")
    'fishwheel'
    """
    return re.sub(r"[\W_]+", "", name.lower())


class CompositionSettings(Section):
    """The `composition` section."""

    model_config = Section.model_config | {"coerce_numbers_to_str": True}

    by_week: bool = True
    min_week_sample: int = Field(default=2, ge=1)
    origins: dict[str, str] = {}  # A mixed harvest's origin labels, and the stocks that they mean.
    unmixed_fisheries: list[str] = []  # Fisheries that take this stock alone, beside mixed ones.

    @field_validator("origins")
    @classmethod
    def _labels_are_keys(cls, origins: dict[str, str]) -> dict[str, str]:
        return {name_key(label): stock for label, stock in origins.items()}

    @field_validator("unmixed_fisheries")
    @classmethod
    def _fisheries_are_keys(cls, fisheries: list[str]) -> list[str]:
        return [name_key(fishery) for fishery in fisheries]
