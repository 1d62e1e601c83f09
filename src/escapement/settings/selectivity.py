"""Which gear to correct for what it misses, and which gillnets to try on a simulated run."""

import re
from typing import Annotated, Any, Literal, Self

from pydantic import (
    BeforeValidator,
    Field,
    NonNegativeFloat,
    PositiveFloat,
    PositiveInt,
    field_validator,
    model_validator,
)

from escapement.settings.composition import name_key
from escapement.settings.section import Section

Method = Literal["length", "age_sex", "age"]

_PARAMETERS: dict[Method, tuple[str, str]] = {
    "length": ("tau|sigma|theta|lambda", "tau, sigma, theta and lambda"),
    "age_sex": (r"(female|male)_\d+", "a sex and total age, such as female_5"),
    "age": (r"age_\d+", "a total age, such as age_5"),
}


def _listed(value: Any) -> list[Any]:
    return list(value) if isinstance(value, list | tuple) else [] if value is None else [value]


def _gears(value: Any) -> list[str]:
    return [name_key(str(gear)) for gear in _listed(value)]


def _years(value: Any) -> list[int] | None:
    years: list[int] = []
    for entry in _listed(value):
        span = re.fullmatch(r"(\d{4})(?:\s*-\s*(\d{4}))?", str(entry).strip())
        if not span or span[1] > (span[2] or span[1]):
            raise ValueError(f"write years and spans as [1982-2006, 2009], not {entry!r}")
        years += range(int(span[1]), int(span[2] or span[1]) + 1)
    return None if value is None else years


Gears = Annotated[tuple[str, ...], BeforeValidator(_gears)]
Years = Annotated[tuple[int, ...] | None, BeforeValidator(_years)]


class MethodSettings(Section):
    """Where one method's parameters come from: a fit, or the settings."""

    reference_gear: Gears = ()
    fit_years: Years = None
    parameters: dict[str, float] = {}
    standard_errors: dict[str, NonNegativeFloat] = {}

    def check(self, method: Method) -> None:
        """Refuse parameters that the method cannot use."""
        pattern, names = _PARAMETERS[method]
        for name, value in self.parameters.items():
            if not re.fullmatch(pattern, name):
                raise ValueError(f'"{name}" is no parameter of the {method} method: use {names}')
            if value <= 0 and name not in ("tau", "lambda"):
                raise ValueError(f"the parameter {name} must be above zero")
        if self.standard_errors.keys() - self.parameters.keys():
            raise ValueError("standard_errors names a parameter that parameters does not give")


class RunAge(Section):
    """One age of a simulated run, whose lengths are normal."""

    total_age: PositiveInt
    share: PositiveFloat
    mean_mm: float = Field(gt=0, lt=2000)
    sd_mm: PositiveFloat


class GillnetSettings(Section):
    """The nets to simulate. The curve is that of Bromaghin 2005 for Chinook salmon."""

    meshes_in: tuple[Annotated[tuple[PositiveFloat, ...], Field(min_length=1)], ...] = ()
    sample_sizes: tuple[Annotated[int, Field(ge=10, le=10**6)], ...] = (200, 400, 600, 800, 1000)
    run: tuple[RunAge, ...] = ()
    tau: float = 1.92
    sigma: PositiveFloat = 0.204
    theta: PositiveFloat = 0.622
    lambda_: float = Field(default=-0.547, alias="lambda")
    omega: float = Field(default=0.031, ge=0, le=1)

    model_config = Section.model_config | {"serialize_by_alias": True}

    @field_validator("meshes_in", mode="before")
    @classmethod
    def _one_set_or_several(cls, meshes: Any) -> Any:
        sets = _listed(meshes)
        return [sets] if sets and not isinstance(sets[0], list | tuple) else sets


class SelectivitySettings(MethodSettings):
    """The `selectivity` section."""

    gear: Gears = ()
    method: Method | None = None
    correct_years: Years = None
    ages: tuple[PositiveInt, PositiveInt] | None = None
    mesh_mm: PositiveFloat = 133.35
    bin_mm: PositiveFloat = 20
    other_methods: dict[Method, MethodSettings] = {}
    gillnets: GillnetSettings = GillnetSettings()

    def of(self, method: Method) -> MethodSettings:
        """What applies to one method. The section's own parameters are those of `method`."""
        other = self.other_methods.get(method, MethodSettings())
        given = self if method == self.method else other
        return MethodSettings(
            reference_gear=other.reference_gear or self.reference_gear,
            fit_years=other.fit_years or self.fit_years,
            parameters=given.parameters,
            standard_errors=given.standard_errors,
        )

    @model_validator(mode="after")
    def _can_be_carried_out(self) -> Self:
        asked = self.method or self.reference_gear or self.correct_years or self.other_methods
        if not self.gear and (asked or self.parameters or self.fit_years):
            raise ValueError("name the gear to correct, such as gear: fish_wheel")
        if self.gear and not (self.reference_gear or self.parameters):
            raise ValueError("add reference_gear to fit the selectivity, or method and parameters")
        if set(self.gear) & set(self.reference_gear):
            raise ValueError("a gear cannot be its own reference_gear")
        if (self.parameters or self.standard_errors) and not self.method:
            raise ValueError("say whose parameters these are with method: length, age_sex or age")
        if self.method in self.other_methods:
            raise ValueError(f"{self.method} is the method, so move its keys out of other_methods")
        if self.ages and self.ages[0] > self.ages[1]:
            raise ValueError("give ages as the youngest and the oldest total age, such as [4, 7]")
        for method in _PARAMETERS:
            self.of(method).check(method)
        return self
