"""The coming run, and how each model did in past years."""

from collections import defaultdict

from escapement.readable import decimal, fish, interval, sentence, sizes, words
from escapement.report import drawing
from escapement.report.blocks import Block, Chart, Key, Note, Table
from escapement.report.drawing import column
from escapement.warehouse.by_stock import Row, Stock

_FOOTING = ("target", "size_basis", "model")


def coming_forecasts(stock: Stock) -> list[Row]:
    """The coming year's forecasts with their scores, the best ranked first.

    If no model gives one, the rows say why: an earlier year's never stands in. A stock that has
    never had a forecast has no rows.
    """
    rows = stock.rows("total_forecasts")
    if all(row["forecast"] is None for row in rows):
        return []
    last = max(row["year"] for row in rows if row["forecast"] is not None or not row["is_hindcast"])
    rows = [row for row in rows if row["year"] == last]
    rows = [row for row in rows if row["forecast"] is not None] or rows
    scored = [
        dict.fromkeys(["n_years", "mape", "mase", "common_mape", "mape_rank"])
        | next(iter(stock.rows("total_forecast_scores", **{c: row[c] for c in _FOOTING})), {})
        | row
        for row in rows
    ]
    return sorted(scored, key=lambda row: (row["mape_rank"] is None, row["mape_rank"]))


def forecast_of(row: Row) -> str:
    return f"{words(row['target'])}, {sizes(row['size_basis'])}"


def forecast(stock: Stock) -> list[Block]:
    if not (coming := coming_forecasts(stock)):
        return []
    year = coming[0]["year"]
    rows = [
        [
            words(row["model"]),
            forecast_of(row),
            fish(row["forecast"]),
            interval(row["ci_lower"], row["ci_upper"]),
            fish(row["actual"]),
            row["n_years"],
            "" if row["mape"] is None else f"{row['mape']:.0f}%",
            decimal(row["mase"]),
            "" if row["common_mape"] is None else f"{row['common_mape']:.0f}%",
            row["mape_rank"],
        ]
        for row in coming
        if row["forecast"] is not None
    ]
    headings = ["Model", "Of", "Forecast", "95% interval", "Actual"]
    headings += ["Years scored", "MAPE", "MASE", "MAPE in shared years", "Rank"]
    notes = [
        "MAPE is the mean error of a model's past forecasts. A MASE under 1 beats repeating the "
        "year before. Rank is by MAPE over the years that the models share."
    ] * any(row["n_years"] for row in coming)
    lacking = defaultdict(list)
    for row in stock.rows("total_forecasts", year=year, forecast=None):
        lacking[row["reason"]].append(words(row["model"]))
    notes += [f"{sentence(', '.join(models))}: {reason}" for reason, models in lacking.items()]
    if not rows:
        return [Note(f"There is no forecast for {year}."), *map(Note, notes)]
    warned = [bool(row.get("has_warning")) for row in coming]
    table = Table(headings, rows, ["Model", "Of"], f"Forecasts for {year}", notes, warned=warned)
    return [*_record(stock, coming[0]), table, *_by_age(stock, year)]


def _record(stock: Stock, best: Row) -> list[Chart]:
    rows = stock.rows("total_forecasts", **{c: best[c] for c in _FOOTING})
    rows = [row for row in rows if row["forecast"] is not None]
    if len(rows) < 2:
        return []
    axes, years = drawing.new_axes("Fish", height=2.2), column(rows, "year")
    axes.bar(years, column(rows, "actual"), 0.68, color=drawing.SERIES[1])
    axes.vlines(years, column(rows, "ci_lower"), column(rows, "ci_upper"), drawing.INK, lw=0.8)
    colours = [drawing.INK] * (len(rows) - 1) + [drawing.ORANGE]
    axes.scatter(years, column(rows, "forecast"), 22, colours, zorder=3)
    # An early hindcast rests on few years, and its interval would flatten the rest.
    highest = max(max(row["forecast"], row["actual"] or 0) for row in rows)
    top = min(axes.get_ylim()[1], max(1.6 * highest, 1.05 * (best["ci_upper"] or 0)))
    axes.set_ylim(0, max(top, 1))
    drawing.in_fish(axes.yaxis)
    drawing.in_years(axes, years)
    keys = [
        Key("actual", drawing.SERIES[1]),
        Key("forecast from earlier years alone, with 95% interval", drawing.INK, "dot"),
        Key(f"forecast for {best['year']}", drawing.ORANGE, "dot"),
    ]
    title = f"Record of the {words(best['model'])} model: {forecast_of(best)}"
    caption = "Some intervals go beyond the top." * any(column(rows, "ci_upper") > top)
    return [Chart(title, drawing.svg(axes), keys, caption)]


def _by_age(stock: Stock, year: int) -> list[Table]:
    """Ages that no model gives 1% of its run are added together."""
    models: dict[str, dict[str, float]] = defaultdict(dict)
    for row in stock.rows("forecasts", year=year):
        if row["forecast"] is not None:
            models[row["model"]][row["age"]] = row["forecast"]
    ages = sorted(
        {age for own in models.values() for age in own if own[age] >= 0.01 * sum(own.values()) > 0}
    )
    lines = [
        [
            words(model),
            *(fish(own.get(age)) for age in ages),
            fish(sum(n for age, n in own.items() if age not in ages) or None),
        ]
        for model, own in models.items()
    ]
    headings = ["Model", *(f"Age {age}" for age in ages), "Other"]
    return [Table(headings, lines, ["Model"], f"Forecasts for {year}, by age")] if ages else []
