"""The run table that ADF&G's escapement goal app reads: year, spawners, run, A3, A4, ...

The app finds a brood's returns by counting rows, so every year from the first to the last has one.
"""

import csv
from pathlib import Path

from escapement.files import safe_names
from escapement.warehouse.by_stock import Stock, years_by
from escapement.workspace import Progress
from escapement.years import year_spans

# The runs of an agency's brood table lie along its diagonals. total_run knows which are whole.
_RUNS = """
    select stock, year, total_age, run, includes_harvest from run_by_age
    union all
    select runs.stock, year, total_age, returns, runs.includes_harvest
    from total_run as runs
    join brood_returns as broods on runs.stock = broods.stock and year = brood_year + total_age
    where method = 'brood_table'
        and (runs.stock, year) not in (select stock, year from run_by_age)"""

Table = list[list[str | float | None]]


def write_run_tables(stocks: list[Stock], folder: Path, progress: Progress) -> None:
    """A file for each stock whose run is known by age."""
    names, lacking = safe_names(stock.key for stock in stocks), []
    for stock in stocks:
        table, cautions = run_table(stock)
        for caution in cautions:
            progress(f"Run table of {stock.key}: {caution}")
        if table:
            folder.mkdir(exist_ok=True)
            with (folder / f"{names[stock.key]}.csv").open("w", newline="") as file:
                csv.writer(file, lineterminator="\n").writerows(table)
        else:
            lacking.append(stock.key)
    if lacking:
        progress(f"No run table, as no year's run is known by age: {', '.join(lacking)}.")


def run_table(stock: Stock) -> tuple[Table, list[str]]:
    """The rows, in fish, and what the app cannot be told about them."""
    rows, cautions = stock.rows(_RUNS), []
    unusable = {row["year"] for row in rows if row["run"] is None}
    if any(row["includes_harvest"] for row in rows):
        # An escapement among total runs would pass for a poor return.
        unusable |= {row["year"] for row in rows if row["includes_harvest"] is False}
    elif any(row["includes_harvest"] is False for row in rows):
        cautions.append("no harvest is loaded, so the run is the escapement alone.")
    rows = [row for row in rows if row["year"] not in unusable]
    runs = {(row["year"], row["total_age"]): row["run"] for row in rows}
    present = [age for (_, age), run in runs.items() if run]
    if not present:
        return [], []
    aged = {year for year, _ in runs}
    years, ages = range(min(aged), max(aged) + 1), range(min(present), max(present) + 1)
    broods = [b for b in stock.rows("brood_table") if b["brood_year"] in years]
    spawners = {brood["brood_year"]: brood["spawners"] for brood in broods}

    table: Table = [["year", "spawners", "run", *(f"A{age}" for age in ages)]]
    for year in years:
        by_age = [runs.get((year, age), 0.0) for age in ages]
        run = [sum(by_age), *by_age] if year in aged else [None] * (1 + len(ages))
        table.append([year, spawners.get(year), *run])
    if gaps := year_spans(set(years) - aged):
        cautions.append(f"the run is blank in {gaps}, where it is not known whole and by age.")
    if gaps := year_spans(year for year in years if spawners.get(year) is None):
        cautions.append(f"spawners are blank in {gaps}, where the escapement is unknown.")
    short = [row["year"] for row in stock.rows("escapement", is_minimum=True)]
    if spans := year_spans(set(short) & set(years)):
        cautions.append(f"the escapement is only a minimum in {spans}.")
    if len(covered := years_by(broods, "size_classes", "brood_year")) > 1:
        sizes = "; ".join(f"{classes} in {own}" for classes, own in covered.items())
        cautions.append(f"the size classes of spawners differ: {sizes}.")
    return table, cautions
