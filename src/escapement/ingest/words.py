"""What the words in a cell say when they are not a value: a total, an unknown, or nothing."""

import polars as pl

from escapement.ingest.cells import matches
from escapement.ingest.parse.values import without_missing

_PARTS = (
    r"(sizes?|size classes|classes|sex(es)?|ages?|sites?|areas?|districts?|banks?|fisher(y|ies)"
    r"|gears?|gear types|weeks?|strata|stocks|origins|fish|harvest|catch)"
)
TOTAL = (
    r"^((grand |season |annual |year |overall )?totals?|sum|all|both|combined|pooled|overall"
    r"|season|m(ales?)? ?([+&]|and) ?f(emales?)?"
    rf"|(all|both|total|combined)[ _]{_PARTS}( combined)?|{_PARTS} combined):?$"
)
# What programs and typists put in a cell that has nothing to hold. ND and "unk" say more: that
# there was something, and it is not known.
_FILLER = r"^(n\.?/?a\.?|#n/a|<na>|nan|nat|null|\(null\)|\\n|\.+|[-\u2013\u2014]+|none)$"
_MARKS = ("tag", "batch_mark", "release_stratum")


def text_of(rows: pl.DataFrame, name: str) -> pl.Series:
    """A column as the file wrote it, which is null throughout if the file lacks it."""
    for column in (f"{name}_text", name):
        if column in rows.columns and rows[column].dtype in (pl.Categorical, pl.String):
            return rows[column]
    return pl.repeat(None, rows.height, dtype=pl.Categorical(), eager=True)


def is_empty(cells: pl.Series) -> pl.Series:
    """Whether each cell holds nothing, or only a filler such as NA or a dash."""
    return cells.is_null() | matches(cells, _FILLER)


def says_unknown(rows: pl.DataFrame, name: str) -> pl.Series:
    """Whether a column has no value where the file wrote something, such as ND."""
    if name not in rows.columns:
        return pl.repeat(False, rows.height, eager=True)
    cells = text_of(rows, name)
    if name in _MARKS:  # Their other words say that there was no mark, or that it was lost.
        return rows[name].is_null() & ~is_empty(cells) & without_missing(cells).is_null()
    return rows[name].is_null() & ~is_empty(cells) & ~matches(cells, TOTAL)
