"""Facts about counts, harvest, estimates and compositions."""

from datetime import date

import polars as pl
from polars import col

from escapement.ingest.cells import or_null
from escapement.ingest.facts import Fact, at_first_row, present
from escapement.ingest.settle.parts import LEAST_TOTAL
from escapement.ingest.shape.totals import agrees
from escapement.ledger.in_force import InForce

_COUNT_KEY = ("stock", "year", "site", "method", "size_class", "date", "time", "stat_week")
_ESTIMATE_KEY = ["stock", "year", "brood_year", "quantity", "method", "size_class", "age", "sex"]
_HARVEST_PARTS = ("fishery", "site", "size_class", "age", "stat_week", "date", "time")
_SAMPLE_KEY = ("stock", "year", "source", "gear", "site", "fishery", "size_class")
_A_FEW_DATES, _LONGEST_PAUSE_DAYS = 2, 31
_IS_RECRUITS = (col("quantity") == "recruits") & col("age").is_null() & col("sex").is_null()


def _sum_of_parts(
    rows: pl.DataFrame, figure: str, keys: list[str], parts: list[str]
) -> pl.DataFrame:
    """For each row that leaves blank what other rows of its keys fill in, the sum of those.

    They can divide it in several ways, so `parts` is the sum that is nearest to its own figure.
    """
    pattern = pl.sum_horizontal(0, *(col(n).is_not_null() * 2**i for i, n in enumerate(parts)))
    rows = rows.select(*keys, figure, *parts).with_row_index().with_columns(pattern=pattern)
    found = [pl.DataFrame(schema={"index": pl.UInt32, "parts": pl.Float64, "n": pl.UInt32})]
    for own in rows["pattern"].unique():
        shared = [*keys, *(name for i, name in enumerate(parts) if own >> i & 1)]
        finer = rows.filter(col("pattern") != own, col("pattern") & own == own).drop_nulls(figure)
        for ways in ([], ["pattern"]) if finer.height else ():
            sums = finer.group_by(*shared, *ways).agg(parts=col(figure).sum(), n=pl.len())
            matched = rows.filter(pattern=own).join(sums, on=shared, nulls_equal=True)
            found.append(matched.select("index", "parts", "n"))
    judged = rows.select("index", own=figure).join(pl.concat(found), on="index", how="left")
    return judged.sort("index", (col("own") - col("parts")).abs()).unique(
        "index", keep="first", maintain_order=True
    )


def _verdict(judged: pl.DataFrame, least: float) -> pl.Series:
    own, parts = col("own"), col("parts")
    return judged.select(
        pl.when(own.is_null() | parts.is_null())
        .then(None)
        .when(agrees(own, parts, col("n")) | ((own - parts).abs() <= 0.002 * parts))
        .then(pl.lit("equal"))
        .when(own < least * parts)
        .then(pl.lit("less"))
        .otherwise(pl.lit("unequal"))
    ).to_series()


def _harvest_against_parts(rows: pl.DataFrame, _: InForce) -> pl.Series:
    """For a row that does not say what it is. Staging judges the rest, and years with blanks."""
    parts = present(rows, *_HARVEST_PARTS)
    verdict = _verdict(_sum_of_parts(rows, "harvest", ["stock", "year"], parts), LEAST_TOTAL)
    is_called_total = or_null(rows, "total_of").is_not_null()
    is_left = col("is_remainder").is_not_null() | col("harvest").has_nulls().over("stock", "year")
    is_left |= is_called_total.any().over("stock", "year") if "total_of" in rows.columns else False
    return rows.select(pl.when(~is_left).then(verdict)).to_series()


def _is_before_its_fishery(rows: pl.DataFrame, _: InForce) -> pl.Series:
    is_known = col("harvest").is_not_null()
    first = col("year").filter(is_known).min().over(present(rows, "stock", "fishery"))
    is_before = col("is_empty_cell") & (col("year") < first) & is_known.any().over("stock", "year")
    return rows.select(is_before.fill_null(False)).to_series()


def _season_against_days(rows: pl.DataFrame, _: InForce) -> pl.Series:
    keys = present(rows, "stock", "year", "site", "method", "size_class")
    when = [col(name).is_not_null() for name in present(rows, "date", "stat_week")]
    dated = rows.with_columns(is_dated=pl.when(pl.any_horizontal(False, *when)).then(True))
    return _verdict(_sum_of_parts(dated, "count", keys, ["is_dated"]), least=0.5)


def _estimate_against_parts(rows: pl.DataFrame, _: InForce) -> pl.Series:
    keys = present(rows, *_ESTIMATE_KEY[:-2], "stat_week", "date")
    judged = _sum_of_parts(rows, "estimate", keys, present(rows, "age", "sex"))
    return _verdict(judged, least=0.98).zip_with(
        rows["quantity"] != "forecast", pl.Series([None], dtype=pl.String)
    )


def _rows_for_period(rows: pl.DataFrame, _: InForce) -> pl.Series:
    return rows.select(pl.len().over(present(rows, *_COUNT_KEY))).to_series()


def _rows_alike(rows: pl.DataFrame, _: InForce) -> pl.Series:
    """A day or week can have many landings. A season has one figure, unless tables were mixed."""
    keys = present(rows, "stock", "year", *_HARVEST_PARTS)
    keys += ["harvest"] if present(rows, "date", "stat_week") else []
    keys += [name for name in rows.columns if name.endswith("_overridden")]
    return rows.select(
        pl.when(col("harvest") > 0).then(pl.int_range(1, pl.len() + 1).over(keys))
    ).to_series()


def _rises_without_a_fall(rows: pl.DataFrame, _: InForce) -> pl.Series:
    keys = present(rows, "stock", "year", "site", "method", "size_class")
    days = rows.select(*keys, "date", "count").drop_nulls(["date", "count"])
    step = col("count").sort_by("date").diff()
    rises = days.group_by(keys).agg(value=(step > 0).sum() * (step >= 0).all())
    return at_first_row(rows, rises, keys)


def _sample_is_by_age(rows: pl.DataFrame, _: InForce) -> pl.Series:
    keys, size = present(rows, *_SAMPLE_KEY), col("sample_size")
    follows = ((size / size.sum() - col("proportion")).abs() < 0.01).all() & (size.n_unique() > 1)
    return at_first_row(rows, rows.group_by(keys).agg(value=follows), keys)


def _lacks_its_site(rows: pl.DataFrame, _: InForce) -> pl.Series:
    keys = ["stock", "method", "site"]
    is_lacking = col("site").is_null() & (col("site").count().over("stock", "method") > 0)
    return at_first_row(rows, rows.select(keys).unique().with_columns(value=is_lacking), keys)


def _year_of_date(rows: pl.DataFrame, _: InForce) -> pl.Series | None:
    """Where only dates give the years, whether each year is `usual`, or `apart` from the rest."""
    if "year_text" in rows.columns:
        return None
    years = rows.group_by("stock", "year").agg(
        pl.len(), first=col("date").min(), last=col("date").max()
    )
    is_stray = (col("len") <= _A_FEW_DATES) & (col("len").max() >= 0.9 * col("len").sum())
    gap = (col("first") - col("last").shift()).dt.total_days()
    runs_on = (gap <= _LONGEST_PAUSE_DAYS) & (col("first").dt.month() == 1)
    is_apart = (is_stray & (pl.len() > 1) | runs_on.fill_null(False)).over("stock")
    verdict = pl.when(is_apart).then(pl.lit("apart")).otherwise(pl.lit("usual"))
    judged = years.drop_nulls().sort("year").with_columns(value=verdict)
    return at_first_row(rows, judged, ["stock", "year"])


def _proportion_sum(rows: pl.DataFrame, _: InForce) -> pl.Series:
    keys = present(rows, *_SAMPLE_KEY)
    return at_first_row(rows, rows.group_by(keys).agg(value=col("proportion").sum()), keys)


def _species_in_stock(rows: pl.DataFrame, _: InForce) -> pl.Series:
    pairs = rows.select("stock", "species").unique(maintain_order=True).drop_nulls()
    ranked = pairs.with_columns(value=pl.int_range(1, pl.len() + 1).over("stock"))
    return at_first_row(rows, ranked, ["stock", "species"])


def _months_into_year(rows: pl.DataFrame, _: InForce) -> pl.Series:
    months = (col("date").dt.year() - or_null(rows, "year")) * 12 + col("date").dt.month()
    return rows.select(months).to_series()


FACTS = {
    "species_in_stock": Fact(_species_in_stock, "species", ("species",)),
    "months_into_year": Fact(_months_into_year, "date", ("date",)),
    "proportion_sum": Fact(_proportion_sum, "proportion", ("proportion",)),
    "sample_is_by_age": Fact(_sample_is_by_age, "sample_size", ("proportion", "sample_size")),
    "rises_without_a_fall": Fact(_rises_without_a_fall, "count", ("count", "date")),
    "rows_for_period": Fact(_rows_for_period, "count", ("count",)),
    "season_against_days": Fact(_season_against_days, "count", ("count",)),
    "harvest_against_parts": Fact(_harvest_against_parts, "harvest", ("harvest",)),
    "is_before_its_fishery": Fact(_is_before_its_fishery, "harvest", ("harvest",)),
    "harvest_rows_alike": Fact(_rows_alike, "harvest", ("harvest",)),
    "estimate_against_parts": Fact(_estimate_against_parts, "estimate", ("estimate", "quantity")),
    "lacks_its_site": Fact(_lacks_its_site, "site", ("site", "method")),
    "years_from_now": Fact(
        lambda rows, _: rows["date"].dt.year() - date.today().year, "date", ("date",)
    ),
    "year_of_date": Fact(_year_of_date, "date", ("date",)),
    "is_a_last_empty_brood": Fact(
        _IS_RECRUITS
        & (col("estimate") == 0)
        & (
            col("year")
            > col("year").filter(_IS_RECRUITS & (col("estimate") > 0)).max().over("stock")
        ),
        "estimate",
    ),
    "has_age": Fact(col("age").is_not_null(), "age"),
    "rows_for_estimate": Fact(
        pl.when(col("quantity") == "forecast")
        .then(pl.len().over(*_ESTIMATE_KEY, "stat_week", "date"))
        .otherwise(pl.len().over(_ESTIMATE_KEY)),
        "estimate",
    ),
    "upper_less_lower": Fact(col("upper") - col("lower"), "upper"),
    "last_year_less_year": Fact(col("last_year") - col("year"), "last_year"),
}
