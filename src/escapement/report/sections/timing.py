"""Run timing at each counting site."""

from collections import defaultdict
from datetime import date, timedelta
from math import ceil, floor

from matplotlib.axis import Axis

from escapement.readable import sizes, words
from escapement.report import drawing
from escapement.report.blocks import Block, Chart, Key, Note
from escapement.report.drawing import column
from escapement.warehouse.by_stock import Row, Stock

MAX_SERIES = 3

_SERIES = ("site", "method", "size_class")
_WEEKS = """
    select stock, year, site, method, size_class, week_start, cumulative_proportion, days_counted
    from weekly_counts where cumulative_proportion is not null order by week_start"""


def run_timing(stock: Stock) -> list[Block]:
    series = defaultdict(list)
    for row in stock.rows("run_timing"):
        if row["median_date"]:
            series[tuple(row[name] for name in _SERIES)].append(row)
    longest = sorted(series.items(), key=lambda item: -len(item[1]))
    blocks: list[Block] = []
    for key, seasons in longest[:MAX_SERIES]:
        site, method, size_class = key
        parts = [site, words(method), size_class != "all" and sizes(size_class)]
        name = ", ".join(filter(None, parts))
        weeks = stock.rows(_WEEKS, **dict(zip(_SERIES, key, strict=True)))
        blocks += [_passage(name, weeks, seasons), _quartiles(name, seasons)]
    if others := longest[MAX_SERIES:]:
        blocks.append(Note(f"Shorter series that are only in the mart run_timing: {len(others)}."))
    return blocks


def _day(when: date, year: int) -> int:
    """Days from 1 March, so that a date is in the same place in a leap year."""
    return (when - date(year, 3, 1)).days


def _in_dates(axis: Axis) -> None:
    """Ticks on round days of the month, as many as fit."""
    first, last = axis.get_view_interval()
    dates = {day: date(2001, 3, 1) + timedelta(day) for day in range(ceil(first), floor(last) + 1)}
    for days_of_month in (range(1, 32, 2), (1, 8, 15, 22), (1, 15), (1,)):
        days = [day for day, when in dates.items() if when.day in days_of_month]
        if len(days) <= 5:
            break
    days = days[:: ceil(len(days) / 5) or 1]
    axis.set_ticks(days, [f"{dates[day].day} {dates[day]:%b}" for day in days])


def _passage(name: str, weeks: list[Row], seasons: list[Row]) -> Chart:
    axes, latest = drawing.new_axes("Share passed", per_row=2, height=2.2), seasons[-1]
    for season in seasons:
        if own := [week for week in weeks if week["year"] == season["year"]]:
            ends = [_day(week["week_start"], week["year"]) + 6 for week in own]
            colour, width = (drawing.ORANGE, 2) if season is latest else (drawing.PALE, 0.8)
            shares = [0, *column(own, "cumulative_proportion")]
            axes.plot([ends[0] - 7, *ends], shares, color=colour, linewidth=width)
    drawing.in_percent(axes)
    _in_dates(axes.xaxis)
    keys = [Key(str(latest["year"]), drawing.ORANGE, "line")]
    keys += [Key("earlier years", drawing.PALE, "line")] * (len(seasons) > 1)
    caption = f"{latest['year']}: {latest['note']}" if latest["note"] else ""
    return Chart(f"Passage by week: {name}", drawing.svg(axes), keys, caption, per_row=2)


def _quartiles(name: str, seasons: list[Row]) -> Chart:
    axes, years = drawing.new_axes("", per_row=2, height=2.2), column(seasons, "year")
    first, median, third = (
        [_day(season[f"{point}_date"], season["year"]) for season in seasons]
        for point in ("first_quartile", "median", "third_quartile")
    )
    axes.vlines(years, first, third, color=drawing.SERIES[1], linewidth=2.5)
    fills = [drawing.BLUE if season["is_complete"] else "white" for season in seasons]
    axes.scatter(years, median, 14, fills, edgecolors=drawing.BLUE, zorder=3)
    axes.set_ylim(min(first) - 3, max(third) + 3)
    _in_dates(axes.yaxis)
    drawing.in_years(axes, years, ticks=6)
    keys = [Key("median", drawing.BLUE, "dot"), Key("middle half", drawing.SERIES[1])]
    keys += [Key("incomplete count", drawing.BLUE, "ring")] * ("white" in fills)
    return Chart(f"Date of passage: {name}", drawing.svg(axes), keys, per_row=2)
