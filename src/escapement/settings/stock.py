"""The settings of one stock, any of which can be overridden for a year."""

from typing import Self

from pydantic import NonNegativeFloat, field_validator, model_validator

from escapement.settings.bayesian import BayesianSettings
from escapement.settings.brood import BroodSettings
from escapement.settings.composition import CompositionSettings
from escapement.settings.counts import CountsSettings
from escapement.settings.expansion import ExpansionSettings
from escapement.settings.forecasts import ForecastsSettings
from escapement.settings.genetics import GeneticsSettings
from escapement.settings.in_season import InSeasonSettings
from escapement.settings.lengths import LengthsSettings
from escapement.settings.mark_recapture import MarkRecaptureSettings
from escapement.settings.section import Section
from escapement.settings.selectivity import SelectivitySettings
from escapement.settings.spawner_recruit import SpawnerRecruitSettings
from escapement.settings.telemetry import TelemetrySettings


class StockSettings(Section):
    """Settings for a stock or a stock-year. The defaults follow the reports."""

    name: str | None = None
    ages: tuple[int, int] | None = None
    size_classes: dict[str, NonNegativeFloat] = {"all": 0}
    method: str | None = None
    reason: str | None = None
    lengths: LengthsSettings = LengthsSettings()
    counts: CountsSettings = CountsSettings()
    mark_recapture: MarkRecaptureSettings = MarkRecaptureSettings()
    bayesian: BayesianSettings = BayesianSettings()
    in_season: InSeasonSettings = InSeasonSettings()
    expansion: ExpansionSettings = ExpansionSettings()
    composition: CompositionSettings = CompositionSettings()
    selectivity: SelectivitySettings = SelectivitySettings()
    telemetry: TelemetrySettings = TelemetrySettings()
    genetics: GeneticsSettings = GeneticsSettings()
    brood: BroodSettings = BroodSettings()
    spawner_recruit: SpawnerRecruitSettings = SpawnerRecruitSettings()
    forecasts: ForecastsSettings = ForecastsSettings()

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
