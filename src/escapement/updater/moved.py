"""What a build moved: the figures, and the warnings."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import groupby
from math import inf

import duckdb

from escapement.database import Connection, connect, quote
from escapement.errors import EscapementError, plural
from escapement.releases.diff import Change, cells
from escapement.warehouse.query import open_warehouse, own_marts
from escapement.workspace import Workspace
from escapement.years import year_spans

# Stock, year, subject, code and text.
Warned = tuple[str | None, int | None, str, str, str]

_YEARS = {"escapement": "year", "total_run": "year", "brood_table": "brood_year"}
_HEADLINES = {
    ("escapement", "escapement"): "escapement",
    ("total_run", "harvest"): "harvest",
    ("total_run", "run"): "run",
    ("brood_table", "recruits"): "recruits of brood",
}
_MOST_STOCKS, _MOST_FIGURES, _MOST_WARNINGS = 10, 6, 10


@dataclass(frozen=True)
class Moved:
    """`figures` has every cell of the escapements, runs and brood tables that differs."""

    is_first: bool
    figures: list[Change] = field(default_factory=list)
    other_marts: list[str] = field(default_factory=list)
    new_warnings: list[Warned] = field(default_factory=list)
    n_ended: int = 0
    n_warnings: int = 0

    def lines(self) -> list[str]:
        """A short account: by stock, the largest change first."""
        return [*self._figure_lines(), *self._warning_lines()]

    def _figure_lines(self) -> Iterator[str]:
        stocks = [list(own) for _, own in groupby(self.figures, lambda change: change.stock)]
        if self.is_first:
            yield "There is no earlier build to compare the figures with."
        elif not stocks and self.other_marts:
            yield f"No escapement, run or brood moved. These did: {', '.join(self.other_marts)}."
        elif not stocks:
            yield "No figure moved."
        else:
            yield f"Figures moved in {plural(len(stocks), 'stock')}:"
        for own in stocks[:_MOST_STOCKS]:
            yield f"  {own[0].stock}"
            shown = [c for c in own if (c.subject, c.item) in _HEADLINES] or own
            yield from (f"    {_described(change)}" for change in shown[:_MOST_FIGURES])
            if rest := shown[_MOST_FIGURES:]:
                yield f"    and {len(rest):,} more, in {year_spans(c.year or 0 for c in rest)}"
        if rest_of_stocks := stocks[_MOST_STOCKS:]:
            yield f"  and {plural(len(rest_of_stocks), 'more stock')}"

    def _warning_lines(self) -> Iterator[str]:
        years: dict[tuple[str | None, str], list[int]] = {}
        for stock, year, _, _, text in self.new_warnings:
            years.setdefault((stock, text), []).extend(filter(None, [year]))
        yield f"{plural(len(self.new_warnings), 'new warning')}:" if years else "No new warnings."
        for (stock, text), own in list(years.items())[:_MOST_WARNINGS]:
            yield f"  {', '.join(filter(None, [stock, year_spans(own)]))}: {text}"
        if self.n_ended:
            yield f"{plural(self.n_ended, 'earlier warning')} ended."
        if len(years) > _MOST_WARNINGS or self.n_warnings > len(self.new_warnings):
            yield f"{plural(self.n_warnings, 'warning')} in all. See them with: escapement caveats"


def _described(change: Change) -> str:
    name = _HEADLINES.get((change.subject, change.item), f"{change.subject}.{change.item}")
    # Enough digits to tell the two apart.
    digits = next((n for n in range(6) if _text(change.old, n) != _text(change.new, n)), 6)
    old, new = _text(change.old, digits), _text(change.new, digits)
    if change.old is None or change.new is None:
        figures = f"{new} (new)" if change.old is None else f"{old} -> unknown"
    else:
        percent = "" if change.percent is None else f" ({change.percent:+.1f}%)"
        figures = f"{old} -> {new}{percent}"
    return f"{name} {change.year}: {figures}"


def _text(value: object, digits: int) -> str:
    return f"{value:,.{digits}f}" if isinstance(value, float) else str(value).lower()


def _size(change: Change) -> tuple[bool, bool, float, float]:
    """Headline figures first; of those, the lost, then the new, then by the share that moved."""
    share = inf if change.percent is None else round(abs(change.percent), 6)
    is_headline = (change.subject, change.item) in _HEADLINES
    return is_headline, change.new is None, share, (change.year or 0)


def snapshot(workspace: Workspace) -> Connection | None:
    """What is compared, copied, since a build must replace the file. None if there is none."""
    copy = connect(":memory:")
    try:
        with open_warehouse(workspace) as warehouse:
            marts = own_marts(warehouse)
            queries = {mart: f"from {mart}" for mart in _YEARS}
            queries["warned"] = _if_built(
                "caveats" in marts,
                f"""select stock, year, subject, code, text
                from {quote(marts.get("caveats", ""))} where level = 'warning'""",
            )
            has_sums = warehouse.sql("from duckdb_tables() where table_name = 'checksums'")
            queries["checksums"] = _if_built(
                bool(has_sums.fetchall()),
                "select name[6:], checksum from provenance.checksums where name like 'main.%'",
            )
            for name, query in queries.items():
                copy.from_arrow(warehouse.sql(query).to_arrow_table()).create(name)
    except (EscapementError, duckdb.Error):  # The build says what is wrong, if it cannot mend it.
        return None
    return copy


def _if_built(is_built: bool, query: str) -> str:
    """A warehouse of an earlier escapement lacks some tables."""
    return query if is_built else "select 1 where false"


def moved(old: Connection | None, new: Connection) -> Moved:
    warnings: list[Warned] = new.execute("from warned order by all").fetchall()
    if old is None:
        return Moved(True, new_warnings=warnings, n_warnings=len(warnings))
    figures = [change for mart, year in _YEARS.items() for change in cells(old, new, mart, year)]
    figures.sort(key=_size, reverse=True)
    rank = {stock: n for n, stock in enumerate(dict.fromkeys(c.stock for c in figures))}
    figures.sort(key=lambda change: rank[change.stock])
    before, after = (set(side.execute("from checksums").fetchall()) for side in (old, new))
    marts = sorted({row[0] for row in after - before} & {row[0] for row in before})
    # A warning whose numbers have moved is not new, unless there are now more of its kind.
    earlier = set(old.execute("from warned").fetchall())
    unmatched = [row[:4] for row in earlier - set(warnings)]
    fresh = []
    for warning in (row for row in warnings if row not in earlier):
        if warning[:4] in unmatched:
            unmatched.remove(warning[:4])
        else:
            fresh.append(warning)
    return Moved(False, figures, marts, fresh, len(unmatched), len(warnings))
