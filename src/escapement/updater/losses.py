"""What the new versions of files lack, that the old ones had.

Rows are counted by slice and day, over all the files of a kind, so rows may move between files.
A row that keeps its place in its file and differs in one cell was corrected, and is not lost.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator
from typing import Any

from escapement.database import Connection, quote, records
from escapement.errors import plural
from escapement.ingest.contract import Contract, contract_of
from escapement.ledger.listings import Recorded, among
from escapement.ledger.schema import DETAILS
from escapement.years import year_spans

_WHEN = ("year", "date", "stat_week")  # One cell can give all three.
_MOST_NAMED = 4


def note_what_stands(ledger: Connection) -> None:
    """Call this before any load is added or withdrawn."""
    ledger.execute("create or replace temp table stood as from current_slices")


def losses(ledger: Connection, old: Collection[Recorded], new: Collection[int]) -> dict[int, str]:
    """What each of the withdrawn loads had, in words, that no load now gives."""
    lost: dict[int, list[str]] = defaultdict(list)
    for kind in sorted({load.kind for load in old}):
        contract = contract_of(kind)
        _set_side_by_side(ledger, contract, [load.load_id for load in old], new)
        for load_id, text in (*_lost_rows(ledger, contract), *_lost_columns(ledger, contract)):
            lost[load_id].append(text)
    return {load_id: _few(texts) for load_id, texts in sorted(lost.items())}


def _few(texts: list[str]) -> str:
    more = f"; and {len(texts) - _MOST_NAMED} more" if len(texts) > _MOST_NAMED else ""
    return "; ".join(texts[:_MOST_NAMED]) + more


def _cells(contract: Contract) -> list[str]:
    return [name for name in contract.ledger_columns() if name in contract.inputs]


def _parts(contract: Contract) -> list[str]:
    named = dict.fromkeys([*contract.slice, *DETAILS.values()])
    return [name for name in named if name in contract.ledger_columns()]


def _set_side_by_side(
    ledger: Connection, contract: Contract, old: Collection[int], new: Collection[int]
) -> None:
    """The view `versions`. A row whose figure is blank says nothing, so it is in neither."""
    figure = contract.figure if contract.figure in _cells(contract) else None
    has_figure = f"{quote(figure)} is not null" if figure and not contract.is_fish else "true"
    ledger.execute(
        f"""
        create or replace temp view versions as
        select *, {among("load_id", new)} as is_new
        from {quote(contract.kind)}
        where {has_figure} and (
            {among("load_id", new)}
            or (load_id, slice_id) in (
                select (load_id, slice_id) from stood where {among("load_id", old)}
            )
        )"""
    )


def _lost_rows(ledger: Connection, contract: Contract) -> Iterator[tuple[int, str]]:
    cells, parts = _cells(contract), _parts(contract)
    when = [name for name in _WHEN if name in contract.ledger_columns()]
    keys = ", ".join(map(quote, ["stock", *when, *parts]))

    def differs(name: str) -> str:
        return f"old.{quote(name)} is distinct from new.{quote(name)}"

    moves = [" or ".join(map(differs, when)), *(differs(c) for c in cells if c not in when)]
    short: list[dict[str, Any]] = records(
        ledger,
        f"""
        with balances as (
            select ({keys}) as key, sum(if(is_new, 1, -1)) as balance
            from versions group by all having balance != 0
        ),
        unbalanced as (
            select versions.*, key, balance, options
            from versions
            join balances on key is not distinct from ({keys})
            join (select load_id, options from loads) using (load_id)
            where is_new = (balance > 0)
        ),
        corrected as (
            select distinct old.load_id, old.key, old.source_sheet, old.source_row,
                count(*) as n
            from unbalanced as old join unbalanced as new
                on new.is_new and not old.is_new and old.source_row = new.source_row
                and old.source_sheet is not distinct from new.source_sheet
            where {" + ".join(f"({move})::integer" for move in moves)} = 1
                and (old.options = new.options or not ({differs("stock")} or {differs("year")}))
            group by all
        )
        select min(load_id) as load_id, {keys}, -any_value(balance) - coalesce(any_value(n), 0) as n
        from unbalanced
        left join (select key, sum(n) as n from corrected group by key) using (key)
        where not is_new
        group by {keys}
        order by all
        """,
    )
    counts: Counter[tuple[int, str]] = Counter()
    years: dict[tuple[int, str], set[int]] = defaultdict(set)
    dates: dict[tuple[int, str], set[Any]] = defaultdict(set)
    for row in short:
        if row["n"] > 0:
            named = [row["stock"], *(row[name] for name in parts)]
            place = (
                row["load_id"],
                ", ".join(str(name) for name in named if name not in (None, "all")),
            )
            counts[place] += row["n"]
            years[place] |= {row["year"]} - {None}
            dates[place].add(row.get("date"))
    for place, n in counts.items():
        is_few = len(dates[place]) <= 3 and None not in dates[place]
        span = ", ".join(map(str, sorted(dates[place]))) if is_few else year_spans(years[place])
        yield place[0], f"{plural(n, 'row')} of {place[1]}" + (span and f" ({span})")


def _lost_columns(ledger: Connection, contract: Contract) -> Iterator[tuple[int, str]]:
    """The columns that a stock-year's rows had, and that are now gone or empty in all of them."""
    columns = [name for name in _cells(contract) if name not in (*_WHEN, *_parts(contract))]
    filled = ", ".join(f"count({quote(name)}) as {quote(name)}" for name in columns)
    rows = ledger.execute(
        f"""
        with filled as (
            select year as filled_year, stock as filled_stock, is_new, min(load_id) as load_id,
                {filled}
            from versions group by all
        ),
        long as (unpivot filled on {", ".join(map(quote, columns))} into name cell value n_filled)
        select old.load_id, cell, old.filled_stock, list(old.filled_year)
        from long as old join long as new using (cell, filled_stock)
        where new.is_new and not old.is_new and old.n_filled > 1 and new.n_filled = 0
            and old.filled_year is not distinct from new.filled_year
        group by all order by all
        """
    ).fetchall()
    for load_id, name, stock, years in rows:
        span = year_spans(filter(None, years))
        yield load_id, f"every {name} of {stock}" + (span and f" ({span})")
