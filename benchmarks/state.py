"""A simulated state's history: sampled fish, weir counts, harvest and pooled tagging studies."""

from pathlib import Path

import numpy as np
import polars as pl

YEARS = range(1981, 2021)
FISH_A_YEAR = 417  # 5 million over 300 stocks and 40 years.
DAYS = 90
AGES = ["1.1", "1.2", "1.3", "2.2", "2.3", "1.4"]
AGE_SHARES = [0.03, 0.22, 0.45, 0.12, 0.13, 0.05]
AGE_LENGTHS = np.array([380, 510, 580, 520, 590, 620])


def write_state(folder: Path, n_stocks: int, years: range = YEARS) -> dict[str, Path]:
    """A CSV file of each kind. One stock-year in 12 has a study, and one in 10 missed days."""
    rng = np.random.default_rng([n_stocks, years.start])
    stocks = pl.DataFrame({"stock": [f"simulated-{i:03}-sockeye" for i in range(n_stocks)]})
    seasons = stocks.join(pl.DataFrame({"year": years}), how="cross")
    seasons = seasons.with_columns(run=rng.lognormal(10, 0.6, seasons.height))
    studies = seasons.gather_every(12)
    tables = {
        "asl": _fish(seasons, rng),
        "counts": _counts(seasons, rng),
        "harvest": seasons.select(
            "stock",
            "year",
            harvest=(pl.col("run") * rng.uniform(0.2, 1, seasons.height)).cast(int),
        ),
        "releases": studies.select("stock", "year", n_fish=1000),
        "inspections": _inspections(studies, rng),
    }
    folder.mkdir(parents=True)
    for kind, table in tables.items():
        table.write_csv(folder / f"{kind}.csv")
    return {kind: folder / f"{kind}.csv" for kind in tables}


def _repeated(seasons: pl.DataFrame, times: int) -> pl.DataFrame:
    return seasons[np.repeat(np.arange(seasons.height), times)]


def _date(day: np.ndarray) -> pl.Expr:
    return pl.date("year", 6, 10) + pl.duration(days=pl.Series(day))


def _fish(seasons: pl.DataFrame, rng: np.random.Generator) -> pl.DataFrame:
    fish = _repeated(seasons, FISH_A_YEAR)
    age = rng.choice(len(AGES), fish.height, p=AGE_SHARES)
    return fish.select(
        "stock",
        "year",
        date=_date(rng.normal(45, 12, fish.height).clip(0, DAYS - 1).astype(int)),
        sex=pl.Series(["F", "M"]).gather(rng.integers(0, 2, fish.height)),
        length=pl.Series(rng.normal(AGE_LENGTHS[age], 22).astype(int)),
        age=pl.Series(AGES).gather(age),
    )


def _counts(seasons: pl.DataFrame, rng: np.random.Generator) -> pl.DataFrame:
    days = _repeated(seasons, DAYS)
    day = np.tile(np.arange(DAYS), seasons.height)
    share = np.exp(-0.5 * ((day - 45) / 12) ** 2) / (12 * np.sqrt(2 * np.pi))
    count = rng.poisson(days["run"].to_numpy() * share * rng.gamma(4, 0.25, days.height))
    is_flooded = np.repeat(rng.random(seasons.height) < 0.1, DAYS)
    flood_start = np.repeat(rng.integers(10, 70, seasons.height), DAYS)
    is_missed = is_flooded & (day >= flood_start) & (day < flood_start + 4)
    counted = days.select("stock", date=_date(day), method=pl.lit("weir"), count=pl.Series(count))
    return counted.filter(~pl.Series(is_missed))


def _inspections(studies: pl.DataFrame, rng: np.random.Generator) -> pl.DataFrame:
    recaptured = pl.Series(rng.binomial(1000, np.minimum(1000 / studies["run"].to_numpy(), 0.5)))
    return pl.concat(
        studies.select("stock", "year", marked=marked, n_fish=n_fish)
        for marked, n_fish in ((True, recaptured), (False, 1000 - recaptured))
    )
