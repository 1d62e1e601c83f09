"""Mark-recapture estimates, their tests, and the cumulative length plots behind them."""

from collections import defaultdict

from escapement.readable import fish, interval, percent, sizes, words
from escapement.report import drawing
from escapement.report.blocks import Block, Chart, Key, Note, Table
from escapement.report.drawing import column
from escapement.warehouse.by_stock import Row, Stock, years_by
from escapement.warehouse.study_tests import TESTS, case, deciding_p

MAX_PLOTS = 12

Study = tuple[int, str]

_SAMPLES = {"marked": drawing.BLUE, "inspected": drawing.GREY, "recaptured": drawing.ORANGE}


def mark_recapture(stock: Stock) -> list[Block]:
    studies = {key: rows[0] for key, rows in _by_study(stock, "mark_recapture_studies").items()}
    if not (estimates := _by_study(stock, "abundance_estimates")):
        return []
    tests = {
        key: {row["test"]: row for row in rows}
        for key, rows in _by_study(stock, "diagnostics").items()
    }
    return [_estimates(estimates), *_tests(studies, tests), *_length_plots(stock, tests)]


def _by_study(stock: Stock, mart: str) -> dict[Study, list[Row]]:
    studies = defaultdict(list)
    for row in stock.rows(mart):
        studies[row["year"], row["size_class"]].append(row)
    return studies


def _estimates(studies: dict[Study, list[Row]]) -> Table:
    rows, cautions = [], []
    for (year, size_class), methods in studies.items():
        chosen = next((row for row in methods if row["is_selected"]), None)
        counts = [fish((chosen or methods[0])[sample]) for sample in _SAMPLES]
        figures = ["none", "", "", "", ""]
        if chosen:
            figures = [words(chosen["method"]), fish(chosen["estimate"]), fish(chosen["se"])]
            figures += [interval(chosen["ci_lower"], chosen["ci_upper"]), percent(chosen["cv"])]
        rows.append([year, size_class, *counts, *figures])
        if caution := chosen["warning"] if chosen else methods[0]["reason"]:
            cautions.append({"year": year, "text": f"{sizes(size_class)}: {caution}"})
    headings = ["Year", "Size", "Marked", "Inspected", "Recaptured", "Method"]
    headings += ["Estimate", "SE", "95% interval", "CV"]
    notes = [f"{years}, {text}" for text, years in years_by(cautions, "text").items()]
    return Table(headings, rows, ["Year", "Size", "Method"], "Fish past the marking site", notes)


def _tests(studies: dict[Study, Row], tests: dict[Study, dict[str, Row]]) -> list[Table]:
    rows = [
        [
            *key,
            *(deciding_p(own[name]) if name in own else "" for name in TESTS),
            *(case(studies[key], trait) if key in studies else "" for trait in ("size", "sex")),
        ]
        for key, own in tests.items()
    ]
    headings = ["Year", "Size", *TESTS.values(), "Size case", "Sex case"]
    notes = [
        "A star marks a rejected assumption. M is marked fish, C inspected and R recaptured. "
        "Lengths are compared by the Kolmogorov-Smirnov test, and the rest by chi-square. Passing "
        "either equal proportions or complete mixing allows strata to be pooled."
    ]
    if any(row[-1] or row[-2] for row in rows):
        notes.append(
            "Case I: neither event selects. II: the second does. III: the first does. IV: both do. "
            "V: only M and C differ, and scenarios A to D are treated as Cases I to IV."
        )
    return [Table(headings, rows, ["Year", "Size"], "Tests: P-values", notes)] if rows else []


def _length_plots(stock: Stock, tests: dict[Study, dict[str, Row]]) -> list[Block]:
    measured = [
        (key, rows)
        for key, rows in _by_study(stock, "length_distributions").items()
        if len(rows) > 1 and sum(bool(column(rows, sample).sum()) for sample in _SAMPLES) > 1
    ]
    blocks: list[Block] = [
        _lengths(key, rows, tests.get(key, {})) for key, rows in measured[-MAX_PLOTS:]
    ]
    if len(measured) > MAX_PLOTS:
        blocks.append(Note("Lengths of earlier studies are in the mart length_distributions."))
    return blocks


def _lengths(study: Study, rows: list[Row], tests: dict[str, Row]) -> Chart:
    axes, keys = drawing.new_axes("Cumulative share", "Length (mm)", per_row=2, height=2.3), []
    lengths = column(rows, "length_mm")
    for sample, colour in _SAMPLES.items():
        if total := (n_fish := column(rows, sample)).sum():
            shares = [0, *(n_fish.cumsum() / total)]
            axes.step([lengths[0], *lengths], shares, where="post", color=colour, linewidth=1.2)
            keys.append(Key(f"{sample} ({fish(total)})", colour, "line"))
    drawing.in_percent(axes)
    results = [
        f"{title.removeprefix('Length ')}: D {tests[name]['statistic']:.2f}, "
        f"P {deciding_p(tests[name])}"
        for name, title in TESTS.items()
        if name.startswith("ks_") and name in tests
    ]
    title = f"Lengths in {study[0]}, {sizes(study[1])}"
    return Chart(title, drawing.svg(axes), keys, ". ".join(results), per_row=2)
