"""The choices in a two-event study."""

from typing import Annotated, Literal, Self

from pydantic import Field, PositiveFloat, StringConstraints, field_validator, model_validator

from escapement.settings.section import Section

Label = Annotated[str, StringConstraints(strip_whitespace=True, to_lower=True, min_length=1)]
Method = Literal[
    "chapman",
    "darroch",
    "schaefer",
    "least_squares",
    "huggins",
    "bayesian",
    "size_stratified",
    "sex_stratified",
]


class Dropout(Section):
    """Of `tagged` fish followed by radio, `dropped` never reached the second event."""

    dropped: float = Field(ge=0)
    tagged: PositiveFloat

    @model_validator(mode="after")
    def _some_remain(self) -> Self:
        if self.dropped >= self.tagged:
            raise ValueError("dropped must be fewer than tagged, such as 11 of 50")
        return self


class Pooling(Section):
    """Groups of strata to fit as one. A stratum that is in no group stands alone."""

    releases: tuple[tuple[str, ...], ...] = ()
    inspections: tuple[tuple[str, ...], ...] = ()

    model_config = Section.model_config | {"coerce_numbers_to_str": True}

    @field_validator("releases", "inspections")
    @classmethod
    def _each_once(cls, groups: tuple[tuple[str, ...], ...]) -> tuple[tuple[str, ...], ...]:
        labels = [label for group in groups for label in group]
        if len(set(labels)) < len(labels):
            raise ValueError("name each stratum once, such as [[24, 25], [30, 31, 32]]")
        return groups


class Objective(Section):
    """The precision that the study is meant to reach, as fractions of the estimate."""

    cv: float | None = Field(default=None, gt=0, le=1)
    relative_precision: float | None = Field(default=None, gt=0, le=1)


class MarkRecaptureSettings(Section):
    """The `mark_recapture` section."""

    also: tuple[Method, ...] = ()
    stratified: Literal["darroch", "bayesian"] = "darroch"
    alpha: float = Field(default=0.05, gt=0, lt=1)
    min_recaptures: int = Field(default=7, ge=1)
    min_stratum_fish: int = Field(default=3, ge=1)
    by_proportion: bool = True
    max_relative_precision: PositiveFloat | None = None
    bootstrap_draws: int = Field(default=10_000, ge=100, le=1_000_000)
    inspection_strata: Literal["site", "week"] | None = None
    pool: Pooling = Pooling()
    batch_marks: dict[Annotated[int, Field(ge=1, le=54)], Label] = {}
    assigned_stock: Label | None = None
    dropout: Dropout | None = None
    harvest_above: tuple[Label, ...] = ()
    objective: Objective = Objective()
