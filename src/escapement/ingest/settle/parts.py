"""Tell a total from a part and from a remainder, by what its row says."""

import polars as pl
from polars import col

from escapement.ingest.cells import TEXT, matches, or_null
from escapement.ingest.contract import Contract
from escapement.ingest.words import TOTAL, is_empty, says_unknown, text_of

# The columns by which a harvest or a tally is divided.
DIVISIONS = (
    *("fishery", "site", "gear", "origin", "size_class", "sex", "age", "stat_week", "date"),
    *("stratum", "release_stratum", "batch_mark", "marked"),
)
# An unlabelled figure under this share of the parts beside it cannot be their total.
LEAST_TOTAL = 0.9

_UNSIZED = r"^(u|unsized|unmeasured|unclass(ed|ified)|undetermined|not (sized|measured|classed))$"
_SCOPE = ("site", "fishery", "size_class")


def with_totals_and_remainders(rows: pl.DataFrame, contract: Contract) -> pl.DataFrame:
    """The rows with `total_of` and `is_remainder`, and with `unknown` for a remainder's size."""
    if "size_class" in rows.columns:
        is_classed = ~matches(rows["size_class"], f"{TOTAL}|{_UNSIZED}")
        rows = rows.with_columns(pl.when(is_classed).then("size_class"))
    if contract.tally and f"{contract.tally}_text" in rows.columns:
        rows = _with_totals(rows, contract)
    if contract.kind == "counts" and "site" in rows.columns:
        is_total = matches(rows["site"], TOTAL)
        rows = rows.with_columns(total_of=pl.when(is_total).then(pl.lit("site", TEXT)))
    if contract.kind in ("counts", "estimates", "harvest") and "size_class" in rows.columns:
        rows = _with_unsized(rows, contract)
    if contract.kind == "estimates" and "estimate" in rows.columns:
        rows = _with_rest_in_total(_with_rest_in_total(rows, "sex"), "age")
    if contract.kind == "compositions" and "proportion" in rows.columns:
        rows = _with_scope(rows)
    return rows


def _with_totals(rows: pl.DataFrame, contract: Contract) -> pl.DataFrame:
    names = [name for name in DIVISIONS if name in rows.columns]
    figure = str(contract.tally)
    is_remainder = pl.any_horizontal(False, *(pl.lit(says_unknown(rows, n)) for n in names))
    rows = rows.with_columns(
        is_empty_cell=pl.when(rows[figure].is_null() & is_empty(text_of(rows, figure))).then(True),
        is_remainder=pl.when(is_remainder).then(True),
    )
    totals = {n: found for n in names if (found := matches(text_of(rows, n), TOTAL)).any()}
    if not totals:
        return rows
    listed = (pl.when(is_total).then(pl.lit(name)) for name, is_total in totals.items())
    return rows.with_columns(
        # A slice keeps its name, by which later files correct it.
        *(
            pl.when(~is_total).then(column)
            for name, is_total in totals.items()
            for column in (name, f"{name}_unreadable")
            if column in rows.columns and name not in contract.slice
        ),
        total_of=pl.concat_str(listed, separator=",", ignore_nulls=True)
        .replace("", None)
        .cast(TEXT),
    )


def _with_unsized(rows: pl.DataFrame, contract: Contract) -> pl.DataFrame:
    """Fish said to be of unknown size, and those with no size that are too few to be a total."""
    figure, is_rest = or_null(rows, str(contract.figure), pl.Float64), pl.col("is_unsized")
    judged = rows.with_columns(
        is_unsized=says_unknown(rows, "size_class"),
        is_unlabelled=rows["size_class"].is_null() & is_empty(text_of(rows, "size_class")),
    )
    if contract.kind != "harvest":  # Staging judges a harvest's, across all its divisions.
        season = [n for n in ("stock", "year", "site", "method", "quantity") if n in rows.columns]
        cell = [n for n in ("date", "time", "stat_week", "age", "sex") if n in rows.columns]
        is_blank, is_classed = col("is_unlabelled"), col("size_class").is_not_null()
        is_whole = pl.all_horizontal(True, *(col(n).is_null() for n in cell))
        judged = judged.with_columns(
            is_compared=(is_blank.any() & is_classed.any()).over(*season, *cell)
        ).with_columns(
            is_compared=col("is_compared")
            | (~col("is_compared").any() & (is_blank & is_whole).any()).over(season)
        )
        blank, classed = (
            figure.filter(col("is_compared") & which).sum() for which in (is_blank, is_classed)
        )
        is_total = col("is_compared").any() & (blank >= LEAST_TOTAL * classed)
        is_rest |= is_blank & (is_classed.any() & ~is_total).over(season)
    sizes = pl.when(is_rest).then(pl.lit("unknown", TEXT)).otherwise("size_class")
    return rows.with_columns(judged.select(size_class=sizes))


def _with_rest_in_total(rows: pl.DataFrame, name: str) -> pl.DataFrame:
    """An estimate with no age or sex is a total, so one of unaged or unsexed fish becomes that."""
    is_rest = says_unknown(rows, name) & (f"{name}_unreadable" not in rows.columns)
    if not is_rest.any():
        return rows
    keys = ("stock", "year", "brood_year", "quantity", "method", "size_class", "age", "sex")
    whole = [key for key in keys if key in rows.columns and key != name]
    is_summed = pl.lit(is_rest) & (col(name).count().over(whole) > 0)
    total = pl.when(~col("estimate").has_nulls()).then(col("estimate").sum()).over(whole)
    return rows.with_columns(
        estimate=pl.when(is_summed).then(total).otherwise("estimate"),
        se=pl.when(~is_summed).then(or_null(rows, "se", pl.Float64)),
    )


def _with_scope(rows: pl.DataFrame) -> pl.DataFrame:
    """Proportions that sum to 1 over all sites, fisheries or sizes describe them together."""
    for name in [name for name in _SCOPE if name in rows.columns]:
        keys = ("stock", "year", "source", "gear", *_SCOPE)
        whole = [key for key in keys if key in rows.columns and key != name]
        is_joint = (col(name).n_unique() > 1) & ((col("proportion").sum() - 1).abs() <= 0.03)
        is_named = ~matches(rows[name], TOTAL) | (name == "fishery")
        rows = rows.with_columns(pl.when(~is_joint.over(whole) & is_named).then(name))
    return rows
