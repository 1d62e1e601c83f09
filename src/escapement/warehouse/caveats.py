"""A figure's warnings and notes as lines to read, for the commands, the report and the exports."""

from collections import defaultdict
from collections.abc import Iterable

from escapement.database import Connection
from escapement.errors import plural
from escapement.warehouse.by_stock import Row, Stock
from escapement.warehouse.query import own_marts
from escapement.years import year_spans

# More than this many of one kind are shown as the latest, with the years of the rest.
MAX_ALIKE = 3


def caveats_of(stock: Stock, *subjects: str, **equal: object) -> list[Row]:
    """The caveats that bear on a stock's figures of these subjects, from wherever they arise."""
    return [row for row in stock.rows("figure_caveats", **equal) if row["subject"] in subjects]


def own_caveats(stock: Stock, **equal: object) -> list[Row]:
    """A stock's caveats, each under the subject in which it arises."""
    rows = stock.rows("figure_caveats", **equal)
    return [row for row in rows if row["subject"] == row["from_subject"]]


def plain_note(stock: Stock, row: Row, subject: str) -> str | None:
    """A mart row's note without its warnings, where those are shown apart."""
    if not row["has_warning"]:
        return row["note"] or None
    own = stock.rows("caveats", subject=subject, level="note")
    return " ".join({c["text"]: 0 for c in own if c["text"] in (row["note"] or "")}) or None


def caveat_lines(caveats: Iterable[Row], max_alike: int | None = MAX_ALIKE) -> list[str]:
    """A line for each text, which says where it arises and, if it bears on broods, on which.

    >>> row = {"subject": "brood", "from_subject": "harvest", "label": "Harvest", "code": "blank"}
    >>> row |= {"from_year": 2006, "text": "It is blank."}
    >>> caveat_lines([row | {"year": 2001}, row | {"year": 2002}])
    ['Harvest, 2006: It is blank. (Broods of 2001-2002.)']
    """
    kinds: dict[tuple[str, str], dict[str, list[Row]]] = defaultdict(lambda: defaultdict(list))
    for row in sorted(caveats, key=lambda row: (row["from_year"] or 0, row["label"], row["text"])):
        kinds[row["label"], row["code"]][row["text"]].append(row)
    lines = []
    for texts in kinds.values():
        if max_alike is None or len(texts) <= max_alike:
            lines += [_line(rows, text) for text, rows in texts.items()]
        else:
            *_, (text, latest) = texts.items()
            example = f"As in {latest[-1]['from_year']}" if latest[-1]["from_year"] else "For one"
            lines.append(_line([r for rows in texts.values() for r in rows], f"{example}: {text}"))
    return lines


def _line(rows: list[Row], text: str) -> str:
    years = year_spans(row["from_year"] for row in rows if row["from_year"] is not None)
    broods = year_spans(
        row["year"] for row in rows if row["subject"] == "brood" != row["from_subject"]
    )
    place = ", ".join(filter(None, [rows[0]["label"], years]))
    return f"{place}: {text}" + (broods and f" (Broods of {broods}.)")


def count_of_warnings(warehouse: Connection) -> list[str]:
    """The lines that end a build: any warning on the settings, then the count of all."""
    if not (table := own_marts(warehouse).get("caveats")):  # Only some models were built.
        return []
    query = f"select stock, subject, text from {table} where level = 'warning' order by all"
    if not (warnings := warehouse.execute(query).fetchall()):
        return ["No warnings."]
    stocks = plural(len({stock for stock, _, _ in warnings}), "stock")
    return [
        *(text for _, subject, text in warnings if subject == "settings"),
        f"{plural(len(warnings), 'warning')} in {stocks}. See them with: escapement caveats",
    ]
