"""Escapement against its goal, the total run, and index counts."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import cycle

import numpy as np
from matplotlib.axes import Axes

from escapement.readable import fish, interval, percent, sentence, sizes, words
from escapement.report import drawing
from escapement.report.blocks import Block, Chart, Key, Note, Table
from escapement.report.drawing import column
from escapement.warehouse.by_stock import Row, Stock, years_by
from escapement.warehouse.caveats import plain_note

MINIMUM = "incomplete, so a minimum"


def estimated_years(stock: Stock) -> list[Row]:
    return [row for row in stock.rows("escapement") if row["escapement"] is not None]


def goal_series(stock: Stock) -> dict[str, list[Row]]:
    """The years against each goal, by the goal's units. Escapement comes before any index."""
    series = defaultdict(list)
    for row in sorted(stock.rows("goal_status"), key=lambda row: row["measure"] != "escapement"):
        if row["observed"] is not None:
            series[units(row["measure"], row["size_class"])].append(row)
    return series


def units(measure: str, size_class: str) -> str:
    counted = "escapement" if measure == "escapement" else f"{words(measure)} count"
    return counted if size_class == "all" else f"{counted} of {sizes(size_class)}"


def of_line(row: Row) -> str:
    """The line of a stock of one age, such as odd-year pink salmon, to end a phrase."""
    return f", {row['line']} line" if row["line"] else ""


def escapement(stock: Stock) -> list[Block]:
    if not (years := estimated_years(stock)):
        return []
    totals = {row["year"]: row["escapement"] for row in years}
    goals = goal_series(stock)
    charts = _goal_charts(stock, of_escapement=True)
    if not any(totals == {r["year"]: r["observed"] for r in rows} for rows in goals.values()):
        covered = years_by(years, "size_classes")
        if len(covered) > 1:
            charts.append(_by_size(stock, years))
        else:
            charts.append(_bars(f"Escapement, {sizes(years[0]['size_classes'])}", years))
    return [*charts, _table(stock, years, goals)]


def _goal_charts(stock: Stock, *, of_escapement: bool) -> list[Chart]:
    return [
        _bars(
            f"{sentence(name)}, against the goal",
            [_as_estimated(stock, row) for row in rows],
            stock.rows("goals", measure=rows[0]["measure"], size_class=rows[0]["size_class"]),
        )
        for name, rows in goal_series(stock).items()
        if (rows[0]["measure"] == "escapement") == of_escapement
    ]


def _as_estimated(stock: Stock, goal: Row) -> Row:
    """A goal's figure, with the method and interval of the estimate that it is, if it is one."""
    own = {"year": goal["year"], "escapement": goal["observed"]}
    if goal["measure"] == "escapement":
        for mart in ("escapement", "escapement_by_size"):
            if same := stock.rows(mart, **own):
                return same[0]
    is_minimum = goal["goal_lower"] is not None and goal["status"] is None
    method = MINIMUM if is_minimum else goal["measure"]
    return own | {"method": method, "ci_lower": None, "ci_upper": None}


def _bars(title: str, years: list[Row], goals: Sequence[Row] = ()) -> Chart:
    axes, keys = drawing.new_axes("Fish"), []
    years = [row | {"method": MINIMUM} if row.get("is_minimum") else row for row in years]
    methods = dict.fromkeys(row["method"] for row in reversed(years))
    for method, colour in zip(methods, cycle(drawing.SERIES)):
        own = [row for row in years if row["method"] == method]
        axes.bar(column(own, "year"), column(own, "escapement"), 0.68, color=colour)
        keys.append(Key(words(method), colour))
    keys += _draw_intervals(axes, years)
    first, last = axes.get_xlim()
    if goals := [g for g in goals if g["first_year"] < last and (g["last_year"] or last) > first]:
        _draw_goals(axes, goals)
        keys.append(Key("goal in force", drawing.GOAL))
    return Chart(title, drawing.svg(axes), keys)


def _by_size(stock: Stock, years: list[Row]) -> Chart:
    """Stacked, so that a year with more size classes does not pass for a larger run."""
    axes, keys, at = drawing.new_axes("Fish"), [], column(years, "year")
    parts: dict[str, dict[int, float]] = defaultdict(dict)
    for row in stock.rows("escapement_by_size"):
        parts[row["size_class"]][row["year"]] = row["escapement"] or 0
    below = np.zeros(len(years))
    for size_class, colour in zip(
        sorted(parts, key=lambda c: -len(parts[c])), cycle(drawing.SERIES)
    ):
        if any(heights := [parts[size_class].get(row["year"], 0) for row in years]):
            axes.bar(at, heights, 0.68, below, color=colour)
            keys.append(Key(sizes(size_class), colour))
            below += heights
    keys += _draw_intervals(axes, years)
    return Chart("Escapement, by the size classes that were estimated", drawing.svg(axes), keys)


def _draw_intervals(axes: Axes, years: list[Row]) -> list[Key]:
    """Add the intervals to bars, and fit the axes to both."""
    at, lower, upper = (column(years, name) for name in ("year", "ci_lower", "ci_upper"))
    axes.vlines(at, lower, upper, color=drawing.INK, linewidth=0.9)
    axes.set_ylim(0, max(1.05 * np.fmax(upper, column(years, "escapement")).max(), 1))
    drawing.in_fish(axes.yaxis)
    drawing.in_years(axes, at)
    return [Key("95% interval, where known", drawing.INK, "line")] * bool((upper > lower).any())


def _draw_goals(axes: Axes, goals: Sequence[Row]) -> None:
    top = max(axes.get_ylim()[1], *(1.1 * (g["goal_upper"] or g["goal_lower"] or 0) for g in goals))
    axes.set_ylim(0, top)
    for goal in goals:
        first, last = goal["first_year"], goal["last_year"] or round(axes.get_xlim()[1])
        spans = [(first, last)]
        if goal["line"] in ("even", "odd"):
            spans = [(y, y) for y in range(first, last + 1) if y % 2 == (goal["line"] == "odd")]
        bounds = column([goal], "goal_lower")[0], goal["goal_upper"] or 2 * top
        for start, end in spans:
            span = start - 0.5, end + 0.5
            axes.fill_between(span, *bounds, color=drawing.GOAL, linewidth=0, zorder=0)
            axes.hlines(bounds, *span, color="#2f7d3a", linewidth=0.9)


def adopted_goals(stock: Stock) -> list[Block]:
    rows = [
        [
            f"{goal['first_year']}-{goal['last_year']}"
            if goal["last_year"]
            else f"from {goal['first_year']}",
            units(goal["measure"], goal["size_class"]) + of_line(goal),
            interval(goal["goal_lower"], goal["goal_upper"]),
            words(goal["goal_type"]),
            goal["citation"],
        ]
        for goal in stock.rows("goals")
    ]
    headings = ["Years", "Of", "Goal", "Kind", "Source"]
    return [Table(headings, rows, ["Years", "Of", "Kind", "Source"])] if rows else []


def _statuses(goal: list[Row], years: list[Row]) -> dict[int, str]:
    """Each year's status, with the figure that was judged if that is not the escapement shown."""
    shown = {row["year"]: row["escapement"] for row in years}
    return {
        row["year"]: row["status"]
        + f" ({fish(row['observed'])})" * (row["observed"] != shown.get(row["year"]))
        for row in goal
        if row["status"]
    }


def _table(stock: Stock, years: list[Row], goals: dict[str, list[Row]]) -> Table:
    statuses = [_statuses(rows, years) for rows in goals.values()]
    against = [f"Against goal: {name}" for name in goals]
    has_errors = any(row["se"] for row in years)
    is_divided = any(row["size_classes"] != "all" for row in years)
    rows = [
        [
            row["year"],
            fish(row["escapement"]),
            fish(row["se"]) if has_errors else "",
            interval(row["ci_lower"], row["ci_upper"]) if row["se"] != 0 else "",
            words(row["method"]),
            row["size_classes"] if is_divided else "",
            *(status.get(row["year"]) for status in statuses),
        ]
        for row in years
    ]
    notes = []
    if len(years_by(years, "size_classes")) > 1:
        notes.append("The size classes differ between years, so compare the totals with care.")
    minimums = stock.rows("escapement_by_size", is_minimum=True)
    notes += [
        f"{own}: the {words(method)} count is incomplete, and is a minimum."
        for method, own in years_by(minimums, "method").items()
    ]
    headings = ["Year", "Escapement", "SE", "95% interval", "Method", "Sizes", *against]
    warned = [row["has_warning"] for row in years]
    return Table(headings, rows, ["Year", "Method", "Sizes", *against], notes=notes, warned=warned)


def total_run(stock: Stock) -> list[Block]:
    years = [row for row in stock.rows("total_run") if row["harvest"] is not None]
    if not years:
        return []
    axes, spawners = drawing.new_axes("Fish", height=2.2), column(years, "escapement")
    at, harvest = column(years, "year"), column(years, "harvest")
    axes.bar(at, spawners, 0.68, color=drawing.BLUE)
    axes.bar(at, harvest, 0.68, np.nan_to_num(spawners), color=drawing.ORANGE)
    axes.set_ylim(0, max(1.05 * (np.nan_to_num(spawners) + harvest).max(), 1))
    drawing.in_fish(axes.yaxis)
    drawing.in_years(axes, at)
    keys = [Key("escapement, where known", drawing.BLUE), Key("harvest", drawing.ORANGE)]
    rated = [row for row in years if row["harvest_rate"] is not None][-5:]
    rates = ", ".join(f"{percent(row['harvest_rate'])} in {row['year']}" for row in rated)
    caption = rates and f"Latest harvest rates: {rates}."
    plain = [row | {"note": plain_note(stock, row, "run")} for row in years]
    notes = [Note(f"{own}: {note}") for note, own in years_by(plain, "note").items()]
    return [Chart("Escapement and harvest", drawing.svg(axes), keys, caption), *notes]


def index_counts(stock: Stock) -> list[Block]:
    """An index that has a goal, and every index of a stock that has no escapement."""
    series, goals = defaultdict(list), goal_series(stock)
    for row in [] if estimated_years(stock) else stock.rows("season_counts", is_census=False):
        name = units(row["method"], row["size_class"])
        if row["estimate"] is not None and name not in goals:
            method = row["method"] if row["is_complete"] else MINIMUM
            series[name].append(row | {"escapement": row["estimate"], "method": method})
    charts = _goal_charts(stock, of_escapement=False)
    charts += [_bars(sentence(name), rows) for name, rows in series.items()]
    return [Note("An index follows the run, but is not its size."), *charts] if charts else []
