"""Seasons of daily counts whose totals are known: three real weirs, and simulated rivers.

A river is its seasons by their first days, with NaN for a day that was missed.
"""

from datetime import date, datetime, timedelta
from pathlib import Path

import fastexcel
import numpy as np
import polars as pl

River = dict[date, np.ndarray]


def as_river(rows: pl.DataFrame) -> River:
    """From rows of `date` and `count`."""
    river = {}
    for _, season in rows.drop_nulls().sort("date").group_by(pl.col("date").dt.year()):
        counts, first = dict(season["date", "count"].rows()), season["date"][0]
        days = range((season["date"][-1] - first).days + 1)
        river[first] = np.array([counts.get(first + timedelta(day), np.nan) for day in days], float)
    return dict(sorted(river.items()))


def chilkoot(folder: Path) -> River:
    book = fastexcel.read_excel(folder / "chilkoot_weir_wide.xlsx")
    sheet = book.load_sheet("No Interpolations", dtypes="string").to_polars().drop_nulls("Date")
    rows = [
        {"date": datetime.strptime(f"{day}-{year}", "%d-%b-%Y").date(), "count": count}
        for year in filter(str.isdigit, sheet.columns)
        for day, count in zip(sheet["Date"], sheet[year].cast(float, strict=False), strict=True)
    ]
    return as_river(pl.DataFrame(rows, {"date": pl.Date, "count": pl.Float64}))


def chilkat(folder: Path) -> River:
    rows = pl.read_csv(folder / "chilkat_weir_1971-2021.csv", infer_schema=False)
    return as_river(
        rows.select(pl.col("date").str.to_date("%m/%d/%Y"), pl.col("count").cast(float))
    )


def aniak(folder: Path) -> list[River]:
    """A river for each species, of the seasons that go on into September."""
    rows = pl.read_csv(folder / "kusko_salmon_aniak_daily.csv", infer_schema=False).select(
        "species",
        pl.format("{}/{}", "date", "year").str.to_date("%m/%d/%Y").alias("date"),
        pl.col("count").cast(float),
    )
    rivers = [as_river(own.drop("species")) for own in rows.partition_by("species")]
    return [{day: run for day, run in river.items() if len(run) > 90} for river in rivers]


def simulated(rng: np.random.Generator) -> River:
    """Two to twelve seasons of a skewed run, whose timing, size and pulses vary."""
    spread, shift, pulsing = rng.uniform(8, 16), rng.uniform(2, 6), rng.uniform(0.2, 0.8)
    days, size = np.arange(int(7 * spread)), 10 ** rng.uniform(3, 5)
    river = {}
    for year in range(2000, 2000 + rng.integers(2, 13)):
        z = (days - 3.2 * spread - rng.normal(0, shift)) / (spread * rng.lognormal(0, 0.1))
        pulses = np.convolve(rng.normal(0, pulsing, len(days) + 2), [0.8, 0.5, 0.3], "valid")
        shape = np.exp(pulses - np.where(z > 0, z / 1.2, z) ** 2 / 2)
        run = size * rng.lognormal(0, 0.5) * shape / shape.sum()
        river[date(year, 6, 1)] = rng.poisson(run).astype(float)
    return river
