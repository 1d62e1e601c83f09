"""Facts about a fish: its species, age and lengths, and whether another sheet has it too."""

import re
from collections.abc import Callable
from itertools import permutations

import polars as pl
from polars import col

from escapement.ingest.cells import each, or_null
from escapement.ingest.contract import code_list
from escapement.ingest.facts import Fact, at_first_row, present
from escapement.ingest.parse.ages import total_age
from escapement.ledger.in_force import InForce

_FEWEST_TO_COMPARE = 3


def _species_named(text: str) -> str | None:
    names = set(code_list("species_codes").values())
    return next(
        (word for word in reversed(re.findall("[a-z]+", text.lower())) if word in names), None
    )


def _species(rows: pl.DataFrame, _: InForce) -> pl.Series:
    """As given or, failing that, as the stock's name has it."""
    named = each(rows["stock"], _species_named)
    return rows.select(pl.coalesce(or_null(rows, "species"), named)).to_series()


def _species_is_the_stocks(rows: pl.DataFrame, _: InForce) -> pl.Series:
    pairs = rows.select("stock", "species").unique()
    named = each(pairs["stock"], _species_named)
    return at_first_row(rows, pairs.with_columns(value=named == col("species")), pairs.columns)


def _comment_is_other_species(rows: pl.DataFrame, loaded: InForce) -> pl.Series:
    alone = each(rows["comment"], lambda text: None if " " in text else _species_named(text))
    return alone != _species(rows, loaded)


def _total_age(rows: pl.DataFrame, _: InForce) -> pl.Series:
    return each(rows["age"], total_age, pl.Int64)


def _less_mid_eye(name: str) -> Callable[[pl.DataFrame, InForce], pl.Series]:
    difference = pl.when(col("length_type") == "mef").then(col(name) - col("length_mm"))
    return lambda rows, _: rows.select(difference).to_series()


def _share_on_another_sheet(rows: pl.DataFrame, _: InForce) -> pl.Series | None:
    """The share of each sheet's fish that one other sheet has as well, as often or more."""
    if rows["source_sheet"].n_unique() < 2:
        return None
    names = present(
        rows,
        "stock",
        "year",
        "date",
        "sex",
        "length_mm",
        "age",
        "tag",
        "card",
        "fish_number",
        "n_fish",
    )
    shares = []
    for one, other in permutations(
        rows.select("source_sheet", *names).partition_by("source_sheet"), 2
    ):
        keys = [name for name in names if one[name].count() and other[name].count()]
        # A combined sheet numbers its fish afresh, and with few traits two samples agree by chance.
        is_telling = "tag" in keys or {"date", "length_mm"} <= set(keys)
        keys = [name for name in keys if name != "fish_number" or not is_telling]
        if one.height < _FEWEST_TO_COMPARE or not (is_telling or one.height == other.height):
            continue
        both = one.group_by(keys).len().join(other.group_by(keys).len(), on=keys, nulls_equal=True)
        share = both.select(pl.min_horizontal("len", "len_right").sum()).item() / one.height
        if is_telling or one.select(keys).equals(other.select(keys)):
            shares.append((one["source_sheet"][0], share))
    by_sheet = pl.DataFrame(
        shares, {"source_sheet": pl.Categorical, "value": pl.Float64}, orient="row"
    )
    return at_first_row(rows, by_sheet.group_by("source_sheet").max(), ["source_sheet"])


FACTS = {
    "known_species": Fact(_species, "species"),
    "species_is_the_stocks": Fact(_species_is_the_stocks, "species", ("species",)),
    "comment_is_other_species": Fact(_comment_is_other_species, "comment", ("comment",)),
    "total_age": Fact(_total_age, "age", ("age",)),
    "winters_in_fresh_water": Fact(
        lambda rows, _: rows["freshwater_age"], "age", ("freshwater_age",)
    ),
    "winters_at_sea": Fact(lambda rows, _: rows["saltwater_age"], "age", ("saltwater_age",)),
    "measured_length": Fact(
        lambda rows, _: rows.select(pl.when(col("length") > 0).then("length_mm")).to_series(),
        "length",
        ("length_mm",),
    ),
    "share_on_another_sheet": Fact(_share_on_another_sheet, "source_sheet"),
} | {
    f"{kind}_less_mid_eye": Fact(
        _less_mid_eye(f"{kind}_length_mm"), f"{kind}_length", (f"{kind}_length_mm",)
    )
    for kind in ("fork", "poh", "caf")
}
