"""Axes in the report's style, and their SVG."""

import io
import re
from collections.abc import Iterable
from contextlib import AbstractContextManager
from typing import Any

import numpy as np
from markupsafe import Markup
from matplotlib import style
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator
from numpy.typing import NDArray

from escapement.warehouse.by_stock import Row

INK, GREY, PALE = "#1d2a31", "#8794a0", "#c9d1d7"
BLUE, ORANGE, GREEN, GOAL = "#2b6f95", "#d9772b", "#3b9478", "#d5e9d3"
# Neighbours differ in lightness too, so that they can be told apart in grey.
SERIES = (BLUE, "#9cc3dc", ORANGE, "#ecd08a", GREEN, "#c5a3c8", "#5b4a8a", GREY)

_WIDTH = 7.4  # Inches: the text of a printed page.
_STYLE = {
    "svg.fonttype": "none",
    "svg.hashsalt": "escapement",
    "font.size": 8.5,
    "text.color": INK,
    "axes.edgecolor": GREY,
    "axes.labelcolor": INK,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.axisbelow": True,
    "axes.grid": True,
    "axes.grid.axis": "y",
    "grid.color": "#e6eaed",
    "xtick.color": GREY,
    "ytick.color": GREY,
    "xtick.labelcolor": INK,
    "ytick.labelcolor": INK,
}


def report_style() -> AbstractContextManager[None]:
    """Draw inside this, so that a user's own matplotlib settings change nothing."""
    return style.context(["default", _STYLE])


def new_axes(y_label: str, x_label: str = "", per_row: int = 1, height: float = 2.5) -> Axes:
    """Fixed margins keep a page's charts aligned, and take half the time of a fitted layout."""
    width = _WIDTH / per_row
    left, bottom = 0.84, 0.46 if x_label else 0.28
    box = left / width, bottom / height, 1 - (left + 0.2) / width, 1 - (bottom + 0.1) / height
    axes = Figure(figsize=(width, height)).add_axes(box)
    axes.set(xlabel=x_label, ylabel=y_label)
    return axes


def column(rows: Iterable[Row], name: str) -> NDArray[np.float64]:
    """A column's figures, with NaN for an unknown, which draws nothing."""
    return np.array([row[name] for row in rows], dtype=float)


def in_fish(axis: Axis, ticks: int = 7) -> None:
    axis.set_major_locator(MaxNLocator(ticks, integer=True, steps=[1, 2, 5, 10]))
    axis.set_major_formatter(FuncFormatter(_fish_label))


def _fish_label(value: float, _position: Any) -> str:
    return f"{value / 1e6:g}M" if value >= 1e6 else f"{value:,.0f}"


def in_percent(axes: Axes) -> None:
    axes.set_ylim(0, 1.02)
    axes.set_yticks([0, 0.25, 0.5, 0.75, 1], ["0%", "25%", "50%", "75%", "100%"])


def in_years(axes: Axes, years: Iterable[float], ticks: int = 16) -> None:
    """A year axis. A few years get room at the sides, so that one bar does not fill the chart."""
    first, last = min(known := list(years)), max(known)
    room = max(0.8, (8 - (last - first)) / 2)
    axes.set_xlim(first - room, last + room)
    locator = MaxNLocator(ticks, integer=True, steps=[1, 2, 5, 10])
    marks = [int(y) for y in locator.tick_values(*axes.get_xlim()) if first <= y <= last]
    axes.set_xticks(marks or [int(first)], map(str, marks or [int(first)]))


def svg(axes: Axes) -> Markup:
    """The drawing, to be set in a page."""
    text = io.StringIO()
    blank = dict.fromkeys(["Creator", "Date", "Format", "Type"])
    figure: Any = axes.figure
    figure.savefig(text, format="svg", metadata=blank, transparent=True)
    drawing = text.getvalue()[text.getvalue().index("<svg") :]
    # HTML needs no namespaces, and the groups' names would repeat from chart to chart.
    drawing = re.sub(r' xmlns(:\w+)?="[^"]*"|(?<=<g) id="[^"]*"', "", drawing)
    return Markup(re.sub(r"\s*\n\s*", " ", drawing))
