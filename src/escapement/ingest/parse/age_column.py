"""Read a column of ages. The notation is settled for each year, because files change it."""

from collections import Counter, defaultdict

import polars as pl
from polars import col

from escapement.errors import plural
from escapement.ingest.cells import TEXT, or_null, per_row
from escapement.ingest.contract import Contract
from escapement.ingest.parse.ages import Age, parse_age, shown_notation
from escapement.ingest.reading import Reading

_AGE = {
    "age": pl.String,
    "fresh": pl.Int32,
    "salt": pl.Int32,
    "error": pl.String,
    "is_read": pl.Boolean,
}
_ZONES = {"freshwater_age": "fresh", "saltwater_age": "salt"}


def read_ages(rows: pl.DataFrame, contract: Contract, reading: Reading) -> pl.DataFrame:
    """The rows with each age parsed. A fish also gets the zones that were read, and any error."""
    for name, column in contract.inputs.items():
        if column.type == "age" and name in rows.columns:
            rows = _read(rows, name, contract.is_fish, reading)
    if set(_ZONES) <= set(rows.columns):
        zones = rows.select(*_ZONES)
        joined = per_row(
            zones, lambda f, s: (None if None in (f, s) else f"{f}.{s}",), {"age": pl.String}
        )
        # Two zones say more than a total age does.
        is_total = or_null(rows, "age").is_in([str(total) for total in range(1, 20)])
        own = pl.when(~is_total).then(or_null(rows, "age"))
        rows = rows.with_columns(age=pl.coalesce(own, joined["age"], or_null(rows, "age")))
        reading.origins.setdefault("age", reading.origins.get("freshwater_age", "age"))
    return rows


def _read(rows: pl.DataFrame, name: str, is_fish: bool, reading: Reading) -> pl.DataFrame:
    keys = rows.select(col(name).alias("text"), "year", or_null(rows, "age_notation"))
    notations = _notations(keys, name, reading)

    def parse(text: str | None, year: int | None, given: str | None) -> tuple[object, ...]:
        age = parse_age(text, given or notations.get(year)) if text else Age()
        is_read = age is not None and (is_fish or bool(age.age) or age == Age())
        return *(age or Age()), is_read

    ages = per_row(keys, parse, _AGE)
    if not ages["is_read"].all():
        rows = rows.with_columns(pl.when(~ages["is_read"]).then(name).alias(f"{name}_unreadable"))
    rows = rows.with_columns(ages["age"].alias(name))
    if is_fish and name == "age":
        rows = rows.with_columns(
            pl.coalesce(ages[part], or_null(rows, zone, pl.Int32)).alias(zone)
            for zone, part in _ZONES.items()
        )
        if ages["error"].count():
            rows = rows.with_columns(
                age_error=pl.coalesce(or_null(rows, "age_error", TEXT), ages["error"])
            )
    return rows


def _notations(keys: pl.DataFrame, name: str, reading: Reading) -> dict[int | None, str | None]:
    """Each year's notation: what its own ages show, or else what the whole column shows."""
    unsettled = keys.group_by(keys.columns).len().filter(col("age_notation").is_null())
    by_year: dict[int | None, Counter[str]] = defaultdict(Counter)
    for text, year, n in unsettled.drop_nulls("text").select("text", "year", "len").iter_rows():
        by_year[year][text] += n
    everything = sum(by_year.values(), Counter[str]())
    overall = shown_notation(everything)
    notations = {}
    for year, counts in by_year.items():
        notation, doubt = shown_notation(counts)
        if doubt:
            notation, doubt = overall
        if doubt:
            others = sum(n for text, n in everything.items() if len(text) == 2) - 1
            like = f", like {plural(others, 'other row')}" if others > 0 else ""
            raise reading.refusal(
                f"{doubt} can be European {doubt[0]}.{doubt[1]} or Gilbert-Rich "
                f"{doubt[0]}({doubt[1]}){like}. Say which with --set age_notation=european or "
                "--set age_notation=gilbert_rich.",
                name,
            )
        notations[year] = notation
    for notation in sorted(set(filter(None, notations.values()))):
        reading.say(f"the ages show that their notation is {notation}.")
    return notations
