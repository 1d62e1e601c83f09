"""What counts as a spawner and a recruit."""

from typing import Annotated, Literal, Self

from pydantic import Field, StringConstraints, model_validator

from escapement.settings.section import Section

SizeClass = Annotated[str, StringConstraints(strip_whitespace=True, to_lower=True)]
Age = Annotated[str, Field(coerce_numbers_to_str=True, pattern=r"^\d{1,2}(\.\d)?$")]


class BroodSettings(Section):
    """The `brood` section."""

    spawner_size_classes: Annotated[list[SizeClass], Field(min_length=1)] | None = None
    jacks_are_recruits: bool = True
    jacks_are_spawners: bool = True
    jack_ages: list[Age] | None = None
    fill_ages: Literal["none", "mean", "nearest"] = "none"
    nearest_years: Annotated[int, Field(ge=3)] = 4

    @model_validator(mode="after")
    def _spawners_are_chosen_one_way(self) -> Self:
        if self.spawner_size_classes and not self.jacks_are_spawners:
            raise ValueError(
                "choose spawners by size or by age: remove spawner_size_classes "
                "or jacks_are_spawners"
            )
        return self
