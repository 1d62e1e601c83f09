"""How an index is expanded to escapement."""

from typing import Literal

from pydantic import Field

from escapement.settings.section import Section

IndexMethod = Literal[
    "aerial", "foot", "survey", "fish_wheel", "test_net", "weir", "sonar", "tower"
]


class ExpansionSettings(Section):
    """The `expansion` section."""

    enabled: bool = True
    form: Literal["escapement_per_index", "index_per_escapement"] = "escapement_per_index"
    index: IndexMethod | None = None
    exclude_years: tuple[int, ...] = ()
    min_years: int = Field(default=2, ge=1)
