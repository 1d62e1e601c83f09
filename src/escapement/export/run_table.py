"""The run table that ADF&G's escapement goal app reads: year, spawners, run, A3, A4, ...

The app finds a brood's returns by counting rows, so every year from the first to the last has one.
"""

import csv
from pathlib import Path

from escapement.files import safe_names
from escapement.warehouse.by_stock import Stock, years_by
from escapement.warehouse.caveats import caveat_lines, caveats_of
from escapement.workspace import Progress
from escapement.years import year_spans

# The app makes its brood table from these, so they are the brood table's cells: with no jacks, if
# it has none. The runs of an agency's brood table lie along its diagonals, and total_run knows
# which are whole.
_RUNS = """
    select runs.stock, year, runs.total_age, coalesce(returns, run) as run, runs.includes_harvest
    from run_by_age as runs
    left join brood_returns as broods
        on runs.stock = broods.stock and runs.total_age = broods.total_age
        and year = brood_year + broods.total_age
    union all
    select runs.stock, year, total_age, returns, runs.includes_harvest
    from total_run as runs
    join brood_returns as broods on runs.stock = broods.stock and year = brood_year + total_age
    where method = 'brood_table'
        and (runs.stock, year) not in (select stock, year from run_by_age)"""

Table = list[list[str | float | None]]


def write_run_tables(stocks: list[Stock], folder: Path, progress: Progress) -> None:
    """A file for each stock whose run is known by age, and beside it one of any cautions."""
    names, lacking = safe_names(stock.key for stock in stocks), []
    for stock in stocks:
        table, cautions = run_table(stock)
        for caution in cautions:
            progress(f"Run table of {stock.key}: {caution}")
        if table:
            folder.mkdir(exist_ok=True)
            with (folder / f"{names[stock.key]}.csv").open("w", newline="") as file:
                csv.writer(file, lineterminator="\n").writerows(table)
            lines = cautions or ["Nothing to add."]
            (folder / f"{names[stock.key]}.caveats.txt").write_text(
                "\n".join(lines) + "\n", "utf-8"
            )
        else:
            lacking.append(stock.key)
    if lacking:
        progress(f"No run table, as no year's run is known by age: {', '.join(lacking)}.")


def run_table(stock: Stock) -> tuple[Table, list[str]]:
    """The rows, in fish, and what the app cannot be told about them."""
    rows, cautions = stock.rows(_RUNS), []
    unusable = {row["year"] for row in rows if None in (row["run"], row["total_age"])}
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
    settings = {row["setting"]: row["value"] for row in stock.rows("settings", year=None)}
    if settings.get("brood.jacks_are_recruits") == "false":
        cautions.append("jacks are left out of the run, as they are of the brood table.")
    if filled := year_spans(row["year"] for row in stock.rows("run_by_age", is_filled=True)):
        cautions.append(f"the ages of {filled} are filled from other years.")
    carried = [row for row in caveats_of(stock, "run_by_age") if row["year"] in years]
    warnings = [row for row in carried if row["level"] == "warning"]
    notes = [r for r in carried if r["level"] == "note" and r["from_subject"].startswith("run")]
    cautions += [*caveat_lines(notes), *(f"warning: {line}" for line in caveat_lines(warnings))]
    return table, cautions
