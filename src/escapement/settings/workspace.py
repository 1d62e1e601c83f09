"""The settings of a whole workspace, resolved for any stock and year."""

from dataclasses import dataclass, field

from pydantic import PositiveInt

from escapement.settings.section import Section
from escapement.settings.stock import StockSettings


class ComputeSettings(Section):
    """Where fits run. It never changes a figure."""

    workers: PositiveInt | None = None  # Local processes; by default, one a core.
    dask_scheduler: str | None = None  # The address of a Dask cluster to use in their place.


class GeneralSettings(Section):
    """The top-level keys of `escapement.yml`, other than `stocks`."""

    seed: int = 1
    compute: ComputeSettings = ComputeSettings()


@dataclass(frozen=True)
class Settings:
    """Checked settings. `stocks` is keyed by stock and year; year None is the stock's own."""

    general: GeneralSettings = field(default_factory=GeneralSettings)
    stocks: dict[tuple[str, int | None], StockSettings] = field(default_factory=dict)

    def of(self, stock: str, year: int | None = None) -> StockSettings:
        """What applies to a stock in a year."""
        return self.stocks.get((stock, year)) or self.stocks.get((stock, None)) or _DEFAULTS


_DEFAULTS = StockSettings()
