"""Facts that match the two events of a study, whichever is loaded first."""

import polars as pl
from polars import col

from escapement.ingest.cells import or_null
from escapement.ingest.facts import Fact, at_first_row
from escapement.ledger.in_force import InForce

_STUDY = ["stock", "year"]
_TAG = [*_STUDY, "tag"]
_TAGS = """
    select stock, year, ltrim(upper(tag), '0') as tag, min(date) as other_date
    from loaded where tag is not null group by all
"""


def _tags(rows: pl.DataFrame) -> pl.DataFrame:
    tag = col("tag").cast(pl.String).str.to_uppercase().str.strip_chars_start("0")
    return rows.select(*_STUDY, tag.cast(pl.Categorical), or_null(rows, "date", pl.Date))


def _other_kind(loaded: InForce) -> str:
    return "releases" if loaded.kind == "inspections" else "inspections"


def _times_released(rows: pl.DataFrame, _: InForce) -> pl.Series:
    nth = pl.int_range(1, pl.len() + 1).over(*_TAG, "tag_color")
    tags = _tags(rows).with_columns(tag_color=rows.get_column("tag_color", default=None))
    return tags.select(pl.when(col("tag").is_not_null()).then(nth)).to_series()


def _days_at_large(rows: pl.DataFrame, loaded: InForce) -> pl.Series | None:
    others = loaded.same_years(rows, _other_kind(loaded), _TAGS)
    if others is None:
        return None
    matched = _tags(rows).join(others, on=_TAG, how="left", maintain_order="left")
    if loaded.kind == "inspections":
        return (matched["date"] - matched["other_date"]).dt.total_days()
    first_release = matched.select(col("date").min().over(_TAG)).to_series()
    return (matched["other_date"] - first_release).dt.total_days()


def _has_release(rows: pl.DataFrame, loaded: InForce) -> pl.Series | None:
    """Unknown until the study has releases with tag numbers."""
    released = loaded.same_years(rows, "releases", _TAGS)
    if released is None:
        return None
    found = released.select(*_TAG, is_released=True)
    studies = released.select(*_STUDY, has_tags=True).unique()
    matched = _tags(rows).join(found, on=_TAG, how="left", maintain_order="left")
    matched = matched.join(studies, on=_STUDY, how="left", maintain_order="left")
    is_judged = col("has_tags") & col("tag").is_not_null()
    return matched.select(pl.when(is_judged).then(col("is_released").fill_null(False))).to_series()


def _recaptures_unreleased(rows: pl.DataFrame, loaded: InForce) -> pl.Series | None:
    recaptured = loaded.same_years(rows, "inspections", _TAGS)
    if recaptured is None:
        return None
    for released in (_tags(rows), loaded.same_years(rows, "releases", _TAGS)):
        if released is not None:
            recaptured = recaptured.join(released, on=_TAG, how="anti")
    return at_first_row(rows, recaptured.group_by(_STUDY).len("value"), _STUDY)


def _marks_less_recaptures(rows: pl.DataFrame, loaded: InForce) -> pl.Series | None:
    query = """
        select stock, year, sum(if(marked and previously_sampled is not true, n_fish, 0)) as other
        from loaded where total_of is null group by all
    """
    others = loaded.same_years(rows, _other_kind(loaded), query)
    if others is None:
        return None
    is_counted = col("marked") & ~or_null(rows, "previously_sampled", pl.Boolean).fill_null(False)
    is_counted &= or_null(rows, "total_of").is_null()
    own = rows.group_by(_STUDY).agg(own=(col("n_fish") * is_counted).sum()).join(others, on=_STUDY)
    sign = 1 if loaded.kind == "releases" else -1
    return at_first_row(rows, own.with_columns(value=sign * (col("own") - col("other"))), _STUDY)


FACTS = {
    "times_released": Fact(_times_released, "tag", ("tag",)),
    "days_at_large": Fact(_days_at_large, "tag", ("tag", "date")),
    "has_release": Fact(_has_release, "tag", ("tag",)),
    "recaptures_unreleased": Fact(_recaptures_unreleased, "year", ("tag",)),
    "marks_less_recaptures": Fact(_marks_less_recaptures, "year", ("marked",)),
}
