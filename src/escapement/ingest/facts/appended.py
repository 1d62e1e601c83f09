"""Whether a file that adds to loaded rows repeats them, as a season's file does when it grows."""

import polars as pl
from polars import col

from escapement.database import quote
from escapement.ingest.facts import Fact, at_first_row, present
from escapement.ledger.in_force import InForce

_YEAR = ["stock", "year"]
_WHEN = ("site", "date", "time", "stat_week")
# What makes two rows the same figure, or the same fish.
_KEYS = {
    "counts": (*_WHEN, "method", "size_class"),
    "harvest": (*_WHEN, "fishery", "size_class", "age", "harvest"),
    "estimates": (
        "date",
        "stat_week",
        "quantity",
        "brood_year",
        "method",
        "size_class",
        "age",
        "sex",
    ),
    "compositions": ("source", "gear", "site", "fishery", "size_class", "age", "sex"),
}
_FISH_KEYS = (*_WHEN, "source", "sex", "length_mm", "age")
_FEWEST_FISH, _MOST_FISH = 3, 0.9


def _repeats_loaded(rows: pl.DataFrame, loaded: InForce) -> pl.Series | None:
    """One figure or released tag is a repeat. Other fish agree by chance, so nearly all must."""
    is_tagged = loaded.kind == "releases" and "tag" in rows.columns
    is_exact = is_tagged or loaded.kind in _KEYS
    if not loaded.is_appending or not (is_exact or "length_mm" in rows.columns):
        return None
    names = ("tag", "tag_color") if is_tagged else _KEYS.get(loaded.kind, _FISH_KEYS)
    keys = [*_YEAR, *present(rows, *names)]
    query = f"select {', '.join(map(quote, keys))}, count(*) as n from loaded group by all"
    earlier = loaded.same_years(rows, loaded.kind, query)
    if earlier is None:
        return None
    if is_exact:
        found = earlier.drop_nulls("tag" if is_tagged else "n").with_columns(value=True)
        return at_first_row(rows, found, keys)
    both = earlier.join(rows.group_by(keys).len(), on=keys, how="left", nulls_equal=True)
    again = pl.min_horizontal("n", col("len").fill_null(0)).sum()
    repeats = (again >= _FEWEST_FISH) & (again >= _MOST_FISH * col("n").sum())
    return at_first_row(rows, both.group_by(_YEAR).agg(value=repeats), _YEAR)


FACTS = {"repeats_loaded": Fact(_repeats_loaded, "year")}
