"""The few figures that open a stock's page, and its line in the index."""

from escapement.readable import fish, interval, sizes, words
from escapement.report.blocks import Fact
from escapement.report.sections.abundance import estimated_years, goal_series
from escapement.report.sections.forecast import coming_forecasts, forecast_of
from escapement.report.sections.production import (
    MODELS,
    fitted_lines,
    models_with_yield,
    ricker_fit,
)
from escapement.warehouse.by_stock import Row, Stock


def headlines(stock: Stock) -> dict[str, Fact]:
    facts = {}
    for row in estimated_years(stock)[-1:]:
        details = [_interval(row, 95), f"{words(row['method'])}; {sizes(row['size_classes'])}"]
        if row["is_minimum"]:
            details.append("a minimum: the count is incomplete")
        facts["escapement"] = _fact("Escapement", fish(row["escapement"]), details, row)
    judged = [
        (units, row)
        for units, rows in goal_series(stock).items()
        for row in rows
        if row["goal_lower"] is not None
    ]
    if judged:
        units, row = max(judged, key=lambda pair: (pair[1]["year"], bool(pair[1]["status"])))
        goal = interval(row["goal_lower"], row["goal_upper"])
        details = [f"{fish(row['observed'])} against {goal}", units, row["reason"]]
        facts["goal"] = _fact("Goal", (row["status"] or "not judged").capitalize(), details, row)
    for line in fitted_lines(stock):
        for model in models_with_yield(stock, line)[:1]:
            s_msy = ricker_fit(stock, model, line=line)["s_msy"]
            label = "Spawners for maximum yield" + (f", {line} line" if line else "")
            details = [_interval(s_msy, 90), f"{MODELS[model]}, median basis"]
            details += ["recruits hold no harvest"] * (s_msy["includes_harvest"] is False)
            facts[label] = _fact(label, fish(s_msy["estimate"]), details, s_msy)
    for row in coming_forecasts(stock)[:1]:
        if row["forecast"] is None:
            facts["forecast"] = _fact("Forecast", "Not made", [row["reason"]], row)
        else:
            details = [_interval(row, 95), f"{words(row['model'])}; {forecast_of(row)}"]
            facts["forecast"] = _fact("Forecast", fish(row["forecast"]), details, row)
    return facts


def _fact(label: str, value: str, details: list[str], row: Row) -> Fact:
    return Fact(label, value, details, row.get("year"), bool(row.get("has_warning")))


def _interval(row: Row, level: int) -> str:
    is_known = row["ci_lower"] is not None and row["ci_lower"] != row["ci_upper"]
    return f"{level}% interval {interval(row['ci_lower'], row['ci_upper'])}" if is_known else ""
