"""Read a column of ages. The notation is settled for each stock and year: files change it."""

import re
from collections import Counter, defaultdict
from functools import cache

import polars as pl
from polars import col

from escapement.errors import EscapementError, plural
from escapement.ingest.cells import TEXT, matches, or_null, per_row
from escapement.ingest.contract import Contract
from escapement.ingest.parse.ages import DOTTED, Age, is_dotted, parse_age, shown_notation
from escapement.ingest.reading import Reading

_AGE = {
    "age": pl.String,
    "fresh": pl.Int32,
    "salt": pl.Int32,
    "error": pl.String,
    "is_read": pl.Boolean,
}
_ZONES = {"freshwater_age": "fresh", "saltwater_age": "salt"}

_Sample = tuple[object, ...]  # A stock, a year, and the notation that is given for them, if any.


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
    keys = rows.select(col(name).alias("text"), "stock", "year", or_null(rows, "age_notation"))
    notations = _notations(keys, name, reading)
    if len(set(notations.values())) == 1:  # Then a text means the same in every sample.
        keys, notations = keys.select("text"), {(): notations.popitem()[1]}

    def parse(text: str | None, *sample: object) -> tuple[object, ...]:
        age = parse_age(text, notations[sample]) if text else Age()
        is_read = age is not None and (is_fish or bool(age.age) or age == Age())
        return *(age or Age()), is_read

    ages = per_row(keys, parse, _AGE)
    if not ages["is_read"].all():
        rows = rows.with_columns(pl.when(~ages["is_read"]).then(name).alias(f"{name}_unreadable"))
    rows = rows.with_columns(ages["age"].alias(name))
    if name == "age":
        _remark_on_jacks(rows, reading)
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


def _remark_on_jacks(rows: pl.DataFrame, reading: Reading) -> None:
    if {"age_notation", "saltwater_age"} & set(rows.columns):
        return
    is_young = matches(rows["age"], "^[12]$")
    if is_young.any():
        has_european = col("is_european").any().over("stock", "year")
        rows = rows.with_columns(is_european=matches(rows["age"], r"\."))
        reading.remark(
            "digit_is_a_total_age", rows.filter(has_european & is_young), col("age"), "age"
        )


def _notations(keys: pl.DataFrame, name: str, reading: Reading) -> dict[_Sample, str | None]:
    """Each sample's notation: as it is given, else as its ages show, else as the others' show."""
    samples: dict[_Sample, Counter[str]] = defaultdict(Counter)
    for text, *key, n in keys.group_by(keys.columns).len().drop_nulls("text").iter_rows():
        samples[tuple(key)][text] += n
    unsettled = {s: samples[s] for s in sorted(samples, key=str) if s[-1] is None}
    shown = {sample: shown_notation(counts) for sample, counts in unsettled.items()}
    notations: dict[_Sample, str | None] = {}

    @cache
    def common(*stocks: object) -> str | None:
        return _common([counts for s, counts in unsettled.items() if not stocks or s[0] in stocks])

    for sample, (notation, doubt) in shown.items():
        if doubt:
            notation = common(sample[0]) or common()
            if notation is None or (
                notation == "european" and _is_unlike_european(samples[sample])
            ):
                raise _doubt(doubt, sample, unsettled, name, reading)
        notations[sample] = notation
    for notation in sorted(set(filter(None, notations.values()))):
        reading.say(f"the ages show that their notation is {notation}.")
    for sample in samples.keys() - unsettled.keys():
        is_pointed = sample[-1] == "european" and is_dotted(samples[sample])
        notations[sample] = DOTTED if is_pointed else str(sample[-1])
    return notations


def _common(samples: list[Counter[str]]) -> str | None:
    """The notation of two-digit ages that these samples show together, and none contradicts."""
    each = {shown_notation(counts)[0] for counts in samples} - {None, "total"}
    notation, _ = shown_notation(sum(samples, Counter[str]()))
    return notation if len(each) < 2 else None


def _is_unlike_european(counts: Counter[str]) -> bool:
    """Whether a quarter of the fish would have spent four winters or more in fresh water."""
    n_old = sum(n for text, n in counts.items() if re.fullmatch(r"[4-8][1-4](\.0)?", text))
    return n_old > counts.total() / 4


def _doubt(
    age: str, sample: _Sample, unsettled: dict[_Sample, Counter[str]], name: str, reading: Reading
) -> EscapementError:
    others = sum(n for text, n in unsettled[sample].items() if len(text) == 2) - 1
    like = f", like {plural(others, 'other row')}" if others > 0 else ""
    when = f" of {sample[1]}" if len(unsettled) > 1 else ""
    apart = " If it changed, load the years apart with --where year=YEAR." if when else ""
    return reading.refusal(
        f"{age} can be European {age[0]}.{age[1]} or Gilbert-Rich {age[0]}({age[1]}){like}{when}. "
        f"Say which with --set age_notation=european or --set age_notation=gilbert_rich.{apart}",
        name,
    )
