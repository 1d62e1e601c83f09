"""The account of one stock-year, from the figure back to its files."""

import json
from collections import defaultdict
from collections.abc import Iterator

from escapement.database import Connection
from escapement.errors import EscapementError, plural
from escapement.readable import decimal, fish, interval, percent, sizes, words
from escapement.warehouse.by_stock import LOAD_YEARS, Row, Stock, each_stock
from escapement.warehouse.caveats import caveat_lines, caveats_of, own_caveats, plain_note
from escapement.warehouse.findings import findings
from escapement.warehouse.query import known_stock
from escapement.warehouse.study_tests import TESTS, case, deciding_p
from escapement.years import year_spans

MAX_FINDINGS = 5


def explain(warehouse: Connection, named: str, year: int) -> tuple[str, dict[str, list[str]]]:
    """A title, and lines under each heading that has any."""
    [stock] = each_stock(warehouse, [known_stock(warehouse, named)])
    if not stock.rows("escapement", year=year):
        years = year_spans(row["year"] for row in stock.rows("escapement"))
        raise EscapementError(f"Nothing is loaded for {stock.key} in {year}. It has: {years}.")
    parts = {
        "Escapement": _escapement,
        "Goal": _goal,
        "Warnings": _warnings,
        "Chosen": _chosen,
        "Passed over": _passed_over,
        "Counts": _counts,
        "Expansion": _expansion,
        "Tagging": _studies,
        "Tests": _tests,
        "Estimators": _estimators,
        "Harvest": _harvest,
        "Ages": _ages,
        "Notes": _notes,
        "Settings": _settings,
        "Files": _files,
        "Findings": _findings,
    }
    lines = {heading: list(part(stock, year)) for heading, part in parts.items()}
    # A note that is in the account already is not said again.
    told = " ".join(line for heading, own in lines.items() if heading != "Notes" for line in own)
    lines["Notes"] = [line for line in lines["Notes"] if line.partition(": ")[2] not in told]
    return f"{stock.name}, {year}", {heading: own for heading, own in lines.items() if own}


def _figure(row: Row, column: str) -> str:
    if row[column] is None:
        return "no estimate"
    return fish(row[column]) + (f" (SE {fish(row['se'])})" if row["se"] else "")


def _of(row: Row) -> str:
    return "" if row["size_class"] == "all" else f"{row['size_class']}: "


def _line(*parts: str | None) -> str:
    return " ".join(filter(None, parts))


def _escapement(stock: Stock, year: int) -> Iterator[str]:
    [row] = stock.rows("escapement", year=year)
    if row["escapement"] is None:
        yield _line("No estimate.", row["reason"])
    else:
        limits = interval(row["ci_lower"], row["ci_upper"]) if row["se"] != 0 else ""
        limits = limits and f", 95% interval {limits}"
        bound = "At least " * row["is_minimum"]
        yield f"{bound}{_figure(row, 'escapement')}{limits}; {sizes(row['size_classes'])}."


def _goal(stock: Stock, year: int) -> Iterator[str]:
    for row in stock.rows("goal_status", year=year):
        if row["status"]:
            goal = interval(row["goal_lower"], row["goal_upper"])
            what = words(row["measure"]) + " count" * (row["measure"] != "escapement")
            yield (
                f"{_of(row)}{what} of {fish(row['observed'])} is "
                f"{row['status']} the goal of {goal}."
            )


def _caveats(stock: Stock, year: int, level: str) -> Iterator[str]:
    """Those of the year's figures, and those of the whole stock's inputs to them."""
    rows = [row for row in own_caveats(stock, level=level) if row["year"] == year]
    rows += caveats_of(stock, "run_by_age", level=level, year=year)
    yield from caveat_lines(rows, max_alike=None)


def _warnings(stock: Stock, year: int) -> Iterator[str]:
    return _caveats(stock, year, "warning")


def _notes(stock: Stock, year: int) -> Iterator[str]:
    return _caveats(stock, year, "note")


def _candidate(row: Row) -> str:
    method = ", ".join(dict.fromkeys([words(row["basis"]), words(row["method"])]))
    return _line(f"{_of(row)}{_figure(row, 'escapement')} by {method}.", row["reason"])


def _chosen(stock: Stock, year: int) -> Iterator[str]:
    return map(_candidate, stock.rows("escapement_by_size", year=year))


def _passed_over(stock: Stock, year: int) -> Iterator[str]:
    return map(_candidate, stock.rows("escapement_candidates", year=year, is_selected=False))


def _counts(stock: Stock, year: int) -> Iterator[str]:
    for row in stock.rows("season_counts", year=year):
        kind = f"{words(row['method'])} ({'a census' if row['is_census'] else 'an index'})"
        counted = f"{fish(row['observed']) or 'none'} counted at {plural(row['n_sites'], 'site')}"
        is_adjusted = row["estimate"] != row["observed"]
        adjusted = f", {_figure(row, 'estimate')} in all" if is_adjusted else ""
        yield _line(f"{_of(row)}{kind}, {counted}{adjusted}.", row["note"])


def _expansion(stock: Stock, year: int) -> Iterator[str]:
    classes = {
        c["size_class"] for c in stock.rows("escapement_candidates", year=year, basis="expansion")
    }
    for row in stock.rows("expansion_factors"):
        if row["factor"] is not None and row["size_class"] in classes:
            yield (
                f"{_of(row)}{words(row['method'])} count times {decimal(row['factor'])} (SE of "
                f"prediction {decimal(row['se_prediction']) or 'unknown'}), from "
                f"{plural(row['n_years'], 'year')} in {row['first_year']}-{row['last_year']}."
            )


def _studies(stock: Stock, year: int) -> Iterator[str]:
    for row in stock.rows("mark_recapture_studies", year=year):
        parts = [f"{fish(row[c] or 0)} {c}" for c in ("marked", "inspected", "recaptured")]
        parts += [f"{fish(row['censored'])} censored"] * bool(row["censored"])
        parts += [f"{fish(row['other_stocks'])} of other stocks"] * bool(row["other_stocks"])
        parts += [f"dropout {percent(row['dropout_rate'])}"] * bool(row["dropout_rate"])
        parts += [f"{t} Case {case(row, t)}" for t in ("size", "sex") if case(row, t)]
        yield f"{_of(row)}{', '.join(parts)}."


def _tests(stock: Stock, year: int) -> Iterator[str]:
    results = defaultdict(list)
    for row in stock.rows("diagnostics", year=year):
        name = TESTS.get(row["test"], words(row["test"]))
        results[_of(row)].append(f"{name[0].lower()}{name[1:]} {deciding_p(row)}")
    yield from (f"{size}{', '.join(own)}." for size, own in results.items())
    if results:
        yield "These are P-values; * rejects. M is marked, C inspected, R recaptured."


def _estimators(stock: Stock, year: int) -> Iterator[str]:
    told = " ".join(row["reason"] or "" for row in stock.rows("escapement_candidates", year=year))
    rows = stock.rows("abundance_estimates", year=year)
    for row in sorted(rows, key=lambda row: (row["size_class"], not row["is_selected"])):
        standing = ", selected" if row["is_selected"] else ""
        standing = standing if row["is_admissible"] or row["estimate"] is None else ", inadmissible"
        untold = [text for text in (row["reason"], row["warning"]) if text and text not in told]
        figure = f"{_of(row)}{words(row['method'])} {_figure(row, 'estimate')}{standing}."
        yield _line(figure, *untold)


def _harvest(stock: Stock, year: int) -> Iterator[str]:
    rows = stock.rows("annual_harvest", year=year)
    if rows:
        yield "; ".join(f"{row['fishery']} {_figure(row, 'harvest')}" for row in rows) + "."
    for row in stock.rows("total_run", year=year, includes_harvest=True):
        rate = row["harvest_rate"] is not None and f", harvest rate {percent(row['harvest_rate'])}"
        yield _line(f"Total run {_figure(row, 'run')}{rate or ''}.", plain_note(stock, row, "run"))


def _ages(stock: Stock, year: int) -> Iterator[str]:
    sources = defaultdict(list)
    for row in stock.rows("age_composition", year=year):
        if row["ages_from"] in (row["source"], None) or row["source"] == "escapement":
            sources[row["source"]].append(row)
    for source, rows in sources.items():
        shares = ", ".join(
            f"{r['age']} {percent(r['proportion'])}" for r in rows if r["proportion"]
        )
        first = rows[0]
        sample = first["sample_size"] and f", {fish(first['sample_size'])} fish"
        lent = first["ages_from"] not in (source, None) and f" of the {first['ages_from']}"
        yield _line(
            f"{source} ({words(first['method'])}{sample or ''}{lent or ''}): {shares}.",
            first["note"],
        )


def _settings(stock: Stock, year: int) -> Iterator[str]:
    if own := [row for row in stock.rows("settings", year=year) if row["setting"] != "reason"]:
        yield "For this year: " + ", ".join(f"{r['setting']} = {r['value']}" for r in own) + "."


def _files(stock: Stock, year: int) -> Iterator[str]:
    for load in stock.rows(LOAD_YEARS, year=year):
        constants = json.loads(load["options"]).get("constants", {})
        given = ", ".join(f"{c}={value}" for c, value in constants.items() if c != "stock")
        gone = "Undone." if load["status"] == "undone" else "Replaced for this year."
        yield _line(
            f"load {load['load_id']}: {load['kind']} from {load['file_name']}"
            f"{given and f' with {given}'}, {load['loaded_at']:%Y-%m-%d}, "
            f"SHA-256 {load['file_hash'][:12]}.",
            None if load["is_in_force"] else gone,
        )


def _findings(stock: Stock, year: int) -> Iterator[str]:
    found = sorted(findings(stock, year), key=lambda each: not each["years"])
    for each in found[:MAX_FINDINGS]:
        more = f" and {each['n'] - 1:,} more" if each["n"] > 1 else ""
        yield f"{each['place']}{more} ({each['outcome']}): {each['cause']}"
    if rest := found[MAX_FINDINGS:]:
        yield f"The mart load_findings has {plural(len(rest), 'other kind')}."
