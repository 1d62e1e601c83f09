"""The brood table, and age composition over time."""

from collections import defaultdict

import numpy as np

from escapement.readable import decimal, fish, words
from escapement.report import drawing
from escapement.report.blocks import Block, Chart, Key, Table
from escapement.report.sections.abundance import of_line
from escapement.warehouse.brood_layout import brood_layout
from escapement.warehouse.by_stock import Row, Stock, years_by

_SOURCES = {
    "escapement": "Escapement",
    "inriver": "Inriver run",
    "harvest": "Harvest",
    "run": "Total run",
}
_LOADED = {"compositions": "loaded proportions", "estimates": "loaded estimates"}
# An age keeps its colour on every page.
_AGE_COLOURS = ("#5b4a8a", "#c5a3c8", "#ecd08a", "#9cc3dc", drawing.BLUE, "#e59a5c", "#7a3b12")


def brood_table(stock: Stock) -> list[Block]:
    if not (layout := brood_layout(stock)):
        return []
    rows = [
        [
            brood["brood_year"],
            *(fish(brood[c]) for c in ("spawners", *layout.ages, "recruits", "recruits_se")),
            decimal(brood["recruits_per_spawner"]),
        ]
        for brood in layout.broods
    ]
    headings = ["Brood year", "Spawners", *layout.ages.values(), "Recruits", "SE", "Per spawner"]
    fits = stock.rows("spawner_recruit", model="ricker", parameter="beta", basis="median")
    unfitted = [
        f"No spawner-recruit curve{of_line(fit)}: {fit['reason']}"
        for fit in fits
        if fit["estimate"] is None
    ]
    recruits = {(i, headings.index("Recruits")) for i in range(len(rows))}
    title, notes = "Returns by total age", [*layout.notes, *unfitted]
    warned = [brood["has_warning"] for brood in layout.broods]
    return [Table(headings, rows, ["Brood year"], title, notes, recruits, warned)]


def age_composition(stock: Stock) -> list[Block]:
    """The parts of the run that have ages of their own; the others only repeat them."""
    rows = [row for row in stock.rows("age_composition") if row["proportion"] is not None]
    sampled = {row["source"] for row in rows if row["ages_from"] in (row["source"], None)}
    shown = sampled or {row["source"] for row in rows}
    span = [row["year"] for row in rows if row["source"] in shown]
    return [
        _shares(title, [row for row in rows if row["source"] == source], span)
        for source, title in _SOURCES.items()
        if source in shown
    ]


def _shares(title: str, rows: list[Row], span: list[int]) -> Chart:
    years = sorted({row["year"] for row in rows})
    shares: dict[int, dict[int, float]] = defaultdict(lambda: dict.fromkeys(years, 0.0))
    for row in rows:
        shares[min(max(row["total_age"], 1), 8)][row["year"]] += row["proportion"]
    axes, below, keys = drawing.new_axes("Share of fish", height=1.9), np.zeros(len(years)), []
    for age, by_year in sorted(shares.items()):
        if any(heights := list(by_year.values())):
            colour = _AGE_COLOURS[age - 2] if age > 1 else drawing.GREY
            axes.bar(years, heights, 0.8, below, color=colour)
            keys.append(Key(f"age {age}{' and older' if age == 8 else ''}", colour))
            below += heights
    drawing.in_percent(axes)
    drawing.in_years(axes, span)
    methods = [
        f"{_LOADED.get(m, words(m))} in {own}" for m, own in years_by(rows, "method").items()
    ]
    borrowed = [
        f" {own}: ages are those of the {source} samples."
        for source, own in years_by(rows, "ages_from").items()
        if source != rows[0]["source"]
    ]
    caption = f"Method: {'; '.join(methods)}.{''.join(borrowed)}"
    return Chart(f"{title}, by total age", drawing.svg(axes), keys, caption)
