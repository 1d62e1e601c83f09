"""The settings of one stock, any of which can be overridden for a year."""

from typing import Self

from pydantic import NonNegativeFloat, field_validator, model_validator

from escapement.settings.section import Section


class StockSettings(Section):
    """Settings for a stock or a stock-year. The defaults follow the reports."""

    name: str | None = None
    ages: tuple[int, int] | None = None
    size_classes: dict[str, NonNegativeFloat] = {"all": 0}
    method: str | None = None
    reason: str | None = None

    @field_validator("ages")
    @classmethod
    def _ages_ascend(cls, ages: tuple[int, int] | None) -> tuple[int, int] | None:
        if ages and not 1 <= ages[0] <= ages[1] <= 12:
            raise ValueError("give the youngest and the oldest total age, such as [3, 7]")
        return ages

    @field_validator("size_classes")
    @classmethod
    def _classes_are_distinct(cls, classes: dict[str, float]) -> dict[str, float]:
        classes = {name.strip().lower(): bound for name, bound in classes.items()}
        if not classes or len(set(classes.values())) < len(classes):
            raise ValueError("give each class its own lower bound, such as {small: 0, large: 660}")
        if "unknown" in classes or ("all" in classes and len(classes) > 1):
            raise ValueError('"all" and "unknown" cannot name one class among others')
        return classes

    @field_validator("method")
    @classmethod
    def _method_is_lowercase(cls, method: str | None) -> str | None:
        return method and method.strip().lower()

    @model_validator(mode="after")
    def _pin_has_reason(self) -> Self:
        if self.method and not (self.reason or "").strip():
            raise ValueError(f'the pinned method "{self.method}" needs its reason: add reason: ...')
        return self
