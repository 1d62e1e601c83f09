"""Simulated mark-recapture seasons, fish by fish, with the truth that an estimate should find."""

from dataclasses import dataclass
from datetime import date, timedelta
from typing import Literal

import numpy as np
import polars as pl
from numpy.typing import NDArray

Events = Literal["neither", "first", "second", "both"]

_AGES = np.array(["1.2", "1.3", "1.4"])
_AGE_SHARES = [0.30, 0.45, 0.25]
_FEMALE_SHARES = np.array([0.10, 0.50, 0.70])
_MEAN_LENGTHS_MM, _LENGTH_SD_MM = np.array([630, 780, 870]), 50
_RUN_DAYS, _TRAVEL_DAYS = 49, (5, 12)
_RADIO_TAGS = 200


@dataclass(frozen=True)
class Design:
    """A run, and how it is sampled. The defaults meet every assumption of a pooled estimate."""

    fish: int = 5000
    marking_rate: float = 0.12
    inspection_rate: float = 0.18
    size_selectivity: Events = "neither"  # The events that favour large fish.
    changing_rates: Events = "neither"  # The events that favour early fish.
    tag_loss: float = 0.0  # A fish that loses its tag is still known by a second mark.
    dropout: float = 0.0  # The chance that a marked fish leaves the river.
    # The change in the log of each event's rate for a standard deviation of length, or of date.
    size_effects: tuple[float, float] = (0.7, 0.7)
    time_effects: tuple[float, float] = (-0.6, -0.6)
    size_curvature: float = 0.0  # Below 0, capture peaks at some length and then falls.


@dataclass(frozen=True)
class Seasons:
    """Tables to load, and a row of truth for each year."""

    releases: pl.DataFrame
    inspections: pl.DataFrame
    truth: pl.DataFrame

    def settings(self) -> dict[str, object]:
        """The stock's settings: each year's dropout, as a side study with radio tags found it."""
        studies = self.truth.filter(pl.col("radio_tagged") > 0)
        years = {
            year: {"mark_recapture": {"dropout": {"dropped": dropped, "tagged": tagged}}}
            for year, dropped, tagged in studies["year", "radio_dropped", "radio_tagged"].rows()
        }
        return {"years": years} if years else {}


def simulate(stock: str, years: range, design: Design, rng: np.random.Generator) -> Seasons:
    """Independent seasons of one design.

    >>> seasons = simulate("simulated", range(2020, 2022), Design(), np.random.default_rng(1))
    >>> seasons.truth["escapement"].to_list()
    [5000, 5000]
    """
    tables = zip(*(_season(year, design, rng) for year in years), strict=True)
    return Seasons(*(pl.concat(t).select(pl.lit(stock).alias("stock"), pl.all()) for t in tables))


def _season(year: int, design: Design, rng: np.random.Generator) -> list[pl.DataFrame]:
    n = design.fish
    age = rng.choice(len(_AGES), n, p=_AGE_SHARES)
    length = (np.round(rng.normal(_MEAN_LENGTHS_MM[age], _LENGTH_SD_MM) / 5) * 5).astype(int)
    passage_day = np.sort(rng.beta(2.5, 2.5, n) * _RUN_DAYS).astype(int)
    arrival_day = passage_day + rng.integers(*_TRAVEL_DAYS, n)

    def caught(event: str, rate: float, day: NDArray[np.int_]) -> NDArray[np.bool_]:
        effect, nth = np.zeros(n), ("first", "second").index(event)
        if design.size_selectivity in (event, "both"):
            size = (length - length.mean()) / (length.std() or 1)
            effect += design.size_effects[nth] * size + design.size_curvature * size**2
        if design.changing_rates in (event, "both"):
            effect += design.time_effects[nth] * (day - day.mean()) / (day.std() or 1)
        return np.asarray(rng.random(n) < rate * np.exp(effect) / np.exp(effect).mean())

    is_marked = caught("first", design.marking_rate, passage_day)
    has_left = is_marked & (rng.random(n) < design.dropout)
    is_inspected = caught("second", design.inspection_rate, arrival_day) & ~has_left
    has_tag = is_marked & (rng.random(n) >= design.tag_loss)

    june_10 = date(year, 6, 10)
    first_sunday = np.datetime64(june_10 + timedelta(days=6 - june_10.weekday()))
    fish = pl.DataFrame(
        {
            "date": first_sunday + passage_day,
            "tag": 1000 + is_marked.cumsum(),
            "sex": np.where(rng.random(n) < _FEMALE_SHARES[age], "F", "M"),
            "length": length,
            "age": _AGES[age],
        }
    )
    inspections = fish.with_columns(
        date=pl.Series(first_sunday + arrival_day),
        tag=pl.when(pl.Series(has_tag)).then("tag"),
        marked=pl.Series(is_marked),
    )
    radio_tagged = _RADIO_TAGS if design.dropout else 0
    truth = {
        "year": year,
        "run": n,
        "escapement": n - int(has_left.sum()),
        "marked": int(is_marked.sum()),
        "inspected": int(is_inspected.sum()),
        "recaptured": int((is_marked & is_inspected).sum()),
        "tags_lost": int((is_marked & is_inspected & ~has_tag).sum()),
        "radio_tagged": radio_tagged,
        "radio_dropped": int(rng.binomial(radio_tagged, design.dropout)),
    }
    return [
        fish.filter(is_marked),
        inspections.filter(is_inspected).sort("date", maintain_order=True),
        pl.DataFrame([truth]),
    ]
