"""What a header says: the column that it gives, and the unit or legend that it carries."""

import re
from dataclasses import dataclass
from functools import cache, lru_cache

from escapement.ingest.cells import letters
from escapement.ingest.contract import contract_of, shared, spelling_key

_UNIT = r"mm|cm|in|inch|inches"
_DATE_FORMAT = r"(?:m+|d+|y+)(?:[-/.](?:m+|d+|y+)){1,2}"
_HINT = rf"{_DATE_FORMAT}|{_UNIT}|y/n|yes/no|[mf] ?(?:/|or) ?[mf](?:/[?u])?"
_DECORATION = re.compile(
    rf"[(\[] ?(?:{_HINT}|sum|fish|no\.?|n|#|number|number of fish|years?|yrs?|hh:mm|%) ?[)\]]"
    rf"|\w* ?= ?\w+|(?:^|[ _.,])(?:in )?(?:{_HINT})$|\b(?:18|19|20)\d\d\b(?= ?date)"
    r"|^# ?(?=[a-z])|(?<=date)\W+(?:18|19|20)\d\d\b"
)


@dataclass(frozen=True)
class Header:
    """One column's header.

    `text` is what it is known by, `own` its lowest cell, `group` the label that spans it in the
    row above, and `stack` all the cells over the data from the top down.
    """

    position: int
    text: str
    own: str = ""
    group: str = ""
    stack: tuple[str, ...] = ()

    @property
    def name(self) -> str:
        """Its column in the grid."""
        return str(self.position)

    @property
    def key(self) -> str:
        return header_key(self.text)

    def __str__(self) -> str:
        return f'column "{self.text}"' if self.text else f"column {letters(self.position)}"


@lru_cache(4096)
def header_key(text: str) -> str:
    """A header without its letter case, spaces and punctuation.

    >>> header_key("Tag #") == header_key("tag_no")
    True
    """
    return spelling_key(text.replace("#", "no").replace("%", "pct"))


@lru_cache(4096)
def keys_of(text: str) -> tuple[str, str]:
    """A header's key as it stands, and without a unit, a legend or a format.

    >>> keys_of("FL (cm)")[1], keys_of("Sex f=1 m=0")[1], keys_of("Date, 2012")[1]
    ('fl', 'sex', 'date')
    """
    return header_key(text), header_key(_DECORATION.sub("", text[:200].lower()))


def is_among(text: str, spellings: list[str]) -> bool:
    return not {header_key(spelling) for spelling in spellings}.isdisjoint(keys_of(text))


def is_hint(text: str) -> bool:
    """Whether a cell is only a unit, a legend or a format, as in a row under the headers."""
    return bool(header_key(text)) and not keys_of(text)[1]


@cache
def spellings_of(kind: str, *, doubtful: bool = False) -> dict[str, list[str]]:
    """The keys of the headers that give each column of a kind, best first."""
    known, found = shared("headers"), {}
    for name, column in contract_of(kind).inputs.items():
        unsure = [header_key(text) for text in known["doubtful"].get(name, [])]
        listed = [
            *known["by_kind"].get(kind, {}).get(name, []),
            *column.headers,
            *known["spellings"].get(name, []),
        ]
        sure = [header_key(text) for text in (listed if name in listed else [name, *listed])]
        sure = [] if column.only_set else sure
        found[name] = unsure if doubtful else [key for key in sure if key not in unsure]
    return found


def unit_in(header: Header) -> str | None:
    """The unit of length that a header states."""
    text = " ".join((*header.stack[-2:], header.text)).lower()
    found = re.findall(r"(?<![a-z])(mm|cm|inches|inch|in(?=[)\]]|$))(?![a-z/])", text)
    return str(found[-1][:2]) if found else None


def date_order_in(header: Header) -> str | None:
    """The order of day and month that a header states."""
    text = " ".join((*header.stack[-2:], header.text)).lower()
    found = re.search(r"\b(y+[-/.])?(m+|d+|month|day)[-/.](m+|d+|month|day)\b", text)
    if not found or found[2][0] == found[3][0]:
        return None
    return "ymd" if found[1] else "mdy" if found[2][0] == "m" else "dmy"


def sex_legend_in(header: Header) -> dict[str, str]:
    """The sex of each number that a legend over the column explains.

    >>> sex_legend_in(Header(0, "Sex", stack=("1=F", "2=M", "Sex")))
    {'1': 'F', '2': 'M'}
    """
    text, sex = " ".join(header.stack or [header.text]).lower(), r"(f|m)(?:emale|ale)?s?"
    pairs = re.findall(rf"\b(\d) ?= ?{sex}\b|\b{sex} ?= ?(\d)\b", text)
    return {first or last: (after or before).upper() for first, after, before, last in pairs}
