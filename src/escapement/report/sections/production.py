"""The spawner-recruit curve, its yield profile and its reference points."""

from collections import defaultdict
from typing import Any

import numpy as np

from escapement.estimators.ricker import ricker_recruits
from escapement.readable import decimal, interval
from escapement.report import drawing
from escapement.report.blocks import Block, Chart, Key, Table
from escapement.report.drawing import column
from escapement.warehouse.by_stock import Row, Stock
from escapement.warehouse.caveats import plain_note

MAX_LABELS = 45

MODELS = {"ricker": "Ricker", "ricker_ar1": "Ricker AR(1)"}
_PARAMETERS = {
    "s_msy": ("Spawners for maximum yield, Smsy", 0),
    "msy": ("Maximum sustained yield", 0),
    "u_msy": ("Harvest rate at that yield, Umsy", 2),
    "s_max": ("Spawners for most recruits, Smax", 0),
    "s_eq": ("Spawners with no fishing, Seq", 0),
    "s_gen": ("Spawners that rebuild to Smsy, Sgen", 0),
    "ln_alpha": ("Productivity, ln alpha", 2),
    "sigma": ("Process error, sigma", 2),
    "phi": ("Autocorrelation, phi", 2),
}


def fitted_lines(stock: Stock) -> list[str | None]:
    """The lines of a stock of one age, such as odd and even. Any other stock has one, None."""
    return list(dict.fromkeys(row.get("line") for row in stock.rows("spawner_recruit")))


def _of_line(stock: Stock, mart: str, line: str | None, **equal: Any) -> list[Row]:
    return [row for row in stock.rows(mart, **equal) if row.get("line") == line]


def _titled(title: str, line: str | None) -> str:
    return f"{title}, {line} line" if line else title


def ricker_fit(
    stock: Stock, model: str, basis: str = "median", line: str | None = None
) -> dict[str, Row]:
    """The parameters that have an estimate."""
    rows = _of_line(stock, "spawner_recruit", line, model=model, basis=basis)
    return {row["parameter"]: row for row in rows if row["estimate"] is not None}


def models_with_yield(stock: Stock, line: str | None = None) -> list[str]:
    """The models that give a maximum sustained yield, the simplest first."""
    return [model for model in MODELS if "s_msy" in ricker_fit(stock, model, line=line)]


def spawner_recruit(stock: Stock) -> list[Block]:
    return [block for line in fitted_lines(stock) for block in _blocks(stock, line)]


def _blocks(stock: Stock, line: str | None) -> list[Block]:
    fits = {model: ricker_fit(stock, model, line=line) for model in MODELS}
    fits = {model: fit for model, fit in fits.items() if {"ln_alpha", "beta"} <= fit.keys()}
    if not fits:
        return []
    profile = [
        chart
        for model in models_with_yield(stock, line)[:1]
        for chart in _yield_profile(stock, model, line)
    ]
    return [_curve(stock, fits, line), *profile, _reference_points(stock, fits, line)]


def _curve(stock: Stock, fits: dict[str, dict[str, Row]], line: str | None) -> Chart:
    broods = [
        b for b in _of_line(stock, "spawner_recruit_broods", line) if b["recruits"] is not None
    ]
    spawners, recruits = column(broods, "spawners"), column(broods, "recruits")
    axes = drawing.new_axes("Recruits", "Spawners", per_row=2, height=2.9)
    errors = column(broods, "recruits_se"), column(broods, "spawners_se")
    axes.errorbar(spawners, recruits, *errors, fmt="none", ecolor=drawing.PALE, elinewidth=0.8)
    fills = [drawing.INK if brood["is_used"] else "white" for brood in broods]
    axes.scatter(spawners, recruits, 13, fills, edgecolors=drawing.INK, linewidths=0.7, zorder=3)
    for brood in broods if len(broods) <= MAX_LABELS else []:
        place, label = (brood["spawners"], brood["recruits"]), f"{brood['brood_year'] % 100:02}"
        axes.annotate(
            label, place, (2.5, 2), textcoords="offset points", size=6, color=drawing.GREY
        )
    keys = [Key("brood year, with SE", drawing.INK, "dot")]
    keys += [Key("not used", drawing.INK, "ring")] * ("white" in fills)

    s_msy = next(iter(fits.values())).get("s_msy")
    grid = np.linspace(0, 1.12 * max(spawners.max(), s_msy["estimate"] if s_msy else 0), 100)
    for (model, fit), colour in zip(fits.items(), (drawing.BLUE, drawing.ORANGE), strict=False):
        curve = ricker_recruits(grid, fit["ln_alpha"]["estimate"], fit["beta"]["estimate"])
        axes.plot(grid, curve, color=colour, linewidth=1.6)
        keys.append(Key(MODELS[model], colour, "line"))
    axes.set(xlim=(0, grid[-1]), ylim=(0, axes.get_ylim()[1]))
    axes.plot(grid, grid, color=drawing.GREY, linewidth=0.9, linestyle="--")
    keys.append(Key("replacement", drawing.GREY, "dashed"))
    drawing.in_fish(axes.xaxis, 5)
    drawing.in_fish(axes.yaxis)
    caption = "The curves give median recruits."
    return Chart(
        _titled("Spawners and recruits", line), drawing.svg(axes), keys, caption, per_row=2
    )


def _yield_profile(stock: Stock, model: str, line: str | None) -> list[Chart]:
    rows = _of_line(stock, "yield_profiles", line, model=model, basis="median")
    if not rows:
        return []
    axes, keys = drawing.new_axes("Probability", "Spawners", per_row=2, height=2.9), []
    for share, colour in zip((70, 80, 90), ("#9cc3dc", drawing.BLUE, drawing.INK), strict=True):
        own = [row for row in rows if row["percent_of_msy"] == share]
        axes.plot(column(own, "spawners"), column(own, "probability"), color=colour)
        keys.append(Key(f"{share}% of maximum", colour, "line"))
    axes.set_xlim(0, column(rows, "spawners").max())
    # A goal is drawn only where it is in the units of the fitted spawners.
    used = {
        brood["brood_year"]
        for brood in _of_line(stock, "spawner_recruit_broods", line, is_used=True)
    }
    covered = {b["size_classes"] for b in stock.rows("brood_table") if b["brood_year"] in used}
    goals = {"measure": "escapement", "last_year": None}
    for goal in _of_line(stock, "goals", line, **goals) or _of_line(stock, "goals", None, **goals):
        if covered == {goal["size_class"]} and goal["goal_lower"] is not None:
            upper = goal["goal_upper"] or axes.get_xlim()[1]
            axes.axvspan(goal["goal_lower"], upper, color=drawing.GOAL, zorder=0)
            keys.append(Key("goal", drawing.GOAL))
    drawing.in_percent(axes)
    drawing.in_fish(axes.xaxis, 5)
    caption = (
        "The chance that an escapement yields that share of the maximum sustained yield "
        f"({MODELS[model]}, median basis)."
    )
    return [Chart(_titled("Yield profile", line), drawing.svg(axes), keys, caption, per_row=2)]


def _reference_points(stock: Stock, fits: dict[str, dict[str, Row]], line: str | None) -> Table:
    rows = [
        [label, *(cell for fit in fits.values() for cell in _cells(fit.get(parameter), digits))]
        for parameter, (label, digits) in _PARAMETERS.items()
    ]
    corrected = [ricker_fit(stock, model, "mean", line).get("s_msy") for model in fits]
    rows.insert(1, ["Smsy, mean-corrected", *(c for row in corrected for c in _cells(row, 0))])
    headings = ["", *(heading for model in fits for heading in (MODELS[model], "90% interval"))]
    first = next(iter(fits.values()))["beta"]
    notes = [
        f"Fitted to {first['n_broods']} broods, from {first['first_brood_year']} to "
        f"{first['last_brood_year']}. Figures are on the median basis unless marked."
    ]
    said: dict[str, set[str]] = defaultdict(set)
    for row in _of_line(stock, "spawner_recruit", line):
        note = plain_note(stock, row, "spawner_recruit")
        for text in filter(None, (note, row["reason"])):
            said[text].add(MODELS[row["model"]])
    notes += [text if len(who) > 1 else f"{who.pop()}: {text}" for text, who in said.items()]
    title = _titled("Reference points", line)
    return Table(headings, [row for row in rows if any(row[1:])], [""], title, notes)


def _cells(row: Row | None, digits: int) -> list[str]:
    if row is None:
        return ["", ""]
    return [decimal(row["estimate"], digits), interval(row["ci_lower"], row["ci_upper"], digits)]
