"""A default is for a column that a table lacks. A blank cell is unknown, unless the table shows
what it means."""

from collections.abc import Callable

import polars as pl
from polars import col

from escapement.errors import plural
from escapement.ingest.cells import TEXT, matches, or_null
from escapement.ingest.contract import Contract
from escapement.ingest.parse.fish import MARKS
from escapement.ingest.reading import Reading
from escapement.ingest.words import TOTAL, says_unknown, text_of

# Tags on so few of the fish released say nothing of the others. Nor do tags on under half say
# anything of a tally, which has no room for its numbers.
_STRAY_TAGS = 0.1
_NO_FISHERY = r"^(none|escapement)$"
# A blank in one of these columns matters only in a row that has the other.
_MATTERS_WITH = {
    "length_type": "length_mm",
    "period_minutes": "counted_minutes",
    "subsample_fraction": "count",
    "net_diameter_m": "count",
}


def with_defaults(rows: pl.DataFrame, contract: Contract, reading: Reading) -> pl.DataFrame:
    """The rows with each default where it is due, and with the blanks that the table settles."""
    for name, column in contract.inputs.items():
        if column.default is None and name != "marked":
            continue
        default = pl.lit(column.default).cast(column.dtype)
        if name not in rows.columns:
            rows = rows.with_columns(pl.lit(None, column.dtype).alias(name))
        elif not rows[name].has_nulls():
            continue
        is_lacking = f"{name}_text" not in rows.columns
        if name in ("marked", "source"):
            meant = (_marked if name == "marked" else _source)(rows, contract)
        elif is_lacking:
            meant = default
        else:
            meant = _SETTLED.get(name, _unknown)(rows, name, default)
        is_readable = or_null(rows, f"{name}_unreadable").is_null()
        rows = rows.with_columns(pl.coalesce(name, pl.when(is_readable).then(meant)))
        matters = or_null(rows, _MATTERS_WITH.get(name, "source_row")).is_not_null()
        if n := rows.select((col(name).is_null() & is_readable & matters).sum()).item():
            reading.say(
                f"{name} is unknown in {plural(n, 'row')}. If a blank stands for a value, say so "
                f"with --set {name}_codes=blank=VALUE."
            )
    return _without_untimed_counts(rows) if "counted_minutes" in rows.columns else rows


def _given(rows: pl.DataFrame, *names: str) -> list[str]:
    return [name for name in names if name in rows.columns]


def _only(name: str, keys: list[str]) -> pl.Expr:
    """The one value that like rows state, if they agree."""
    stated = col(name).drop_nulls()
    return pl.when(stated.n_unique() == 1).then(stated.first()).over(keys)


def _unknown(rows: pl.DataFrame, name: str, default: pl.Expr) -> pl.Expr:
    return pl.lit(None, rows[name].dtype)


def _one_fish(rows: pl.DataFrame, name: str, default: pl.Expr) -> pl.Expr:
    """A row with a length or a number of its own is one fish. So is each of a list that has no
    tallies at all, and repeats its rows as a table of tallies never does."""
    is_one = or_null(rows, "length_mm", pl.Float64).is_not_null()
    for numbered in _given(rows, "tag", "fish_number"):
        is_one |= matches(rows[numbered], r"\d")
    if not text_of(rows, name).count() and rows.drop("source_row").is_duplicated().any():
        return default
    return pl.when(is_one).then(default)


def _as_ticked(rows: pl.DataFrame, name: str, default: pl.Expr) -> pl.Expr:
    """In a column that is only ever ticked, an empty cell is no."""
    is_ticked_only = (col(name) != default).all().over("stock")
    return pl.when(is_ticked_only & ~says_unknown(rows, name)).then(default)


def _as_its_site(rows: pl.DataFrame, name: str, default: pl.Expr) -> pl.Expr:
    site = _given(rows, "stock", "year", "site", "method")
    return pl.coalesce(_only(name, site), _as_ticked(rows, name, default))


def _as_its_year(rows: pl.DataFrame, name: str, default: pl.Expr) -> pl.Expr:
    """A way of measuring holds through a year, or a table, that states only one."""
    stated = pl.coalesce(_only(name, ["stock", "year"]), _only(name, ["stock"]))
    is_unused = name != "net_diameter_m" and not text_of(rows, name).count()
    return default if is_unused else pl.when(~says_unknown(rows, name)).then(stated)


_SETTLED: dict[str, Callable[[pl.DataFrame, str, pl.Expr], pl.Expr]] = {
    "n_fish": _one_fish,
    "previously_sampled": _as_ticked,
    "is_estimated": _as_ticked,
    "is_index": _as_its_site,
    "length_type": _as_its_year,
    "period_minutes": _as_its_year,
    "net_diameter_m": _as_its_year,
}


def _source(rows: pl.DataFrame, contract: Contract) -> pl.Expr:
    """Fish from a fishery are harvest, unless they were released. Others are as their site's."""
    default = pl.lit(contract.inputs["source"].default, TEXT)
    is_caught = pl.lit(False)
    if "fishery" in rows.columns and contract.kind != "releases":
        is_caught = col("fishery").is_not_null() & ~matches(rows["fishery"], _NO_FISHERY)
    if rows["source"].count() or text_of(rows, "source").count():
        is_other = (col("source") != default) & or_null(rows, "fishery").is_null()
        is_usual = ~is_other.any().over("stock")
        site = _only("source", _given(rows, "stock", "site"))
        settled = pl.coalesce(
            pl.when(or_null(rows, "site").is_not_null()).then(site), pl.when(is_usual).then(default)
        )
        default = pl.when(~says_unknown(rows, "source")).then(settled)
    return pl.when(is_caught).then(pl.lit("harvest", TEXT)).otherwise(default)


def _marked(rows: pl.DataFrame, contract: Contract) -> pl.Expr:
    """A fish with a mark written down is marked. One with none is not, where others have theirs."""
    marks = _given(rows, *MARKS)
    has_mark = pl.any_horizontal(False, *(col(name).is_not_null() for name in marks))
    is_unknown = pl.any_horizontal(
        pl.lit(says_unknown(rows, name)) for name in ("marked", "tag", "batch_mark")
    )
    has_yes = has_no = has_tags = pl.lit(False)
    if "marked_text" in rows.columns:
        stated = pl.when(col("marked_text").is_not_null()).then("marked")
        has_yes, has_no = (each.any().over("stock", "year") for each in (stated, ~stated))
    if contract.inputs["marked"].default:
        if "tag" in marks:
            fish = col("n_fish").fill_null(0)
            share = (fish.filter(col("tag").is_not_null()).sum() / fish.sum()).over("stock", "year")
            has_tags = share.fill_nan(0) > pl.when(fish == 1).then(_STRAY_TAGS).otherwise(0.5)
        meant = pl.when(~(has_yes & has_no)).then(~has_yes & ~has_tags)
    else:
        meant = pl.when(~has_no).then(False)
    is_unknown |= matches(text_of(rows, "marked"), TOTAL)
    return pl.when(has_mark).then(True).when(~is_unknown).then(meant)


def _without_untimed_counts(rows: pl.DataFrame) -> pl.DataFrame:
    """A count for an unknown share of its period cannot be expanded, so it was not made."""
    is_untimed = col("counted_minutes").is_not_null() & col("period_minutes").is_null()
    is_untimed |= says_unknown(rows, "counted_minutes")
    return rows.with_columns(pl.when(~is_untimed).then("count"))
