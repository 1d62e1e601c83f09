"""Read a column of dates: settle their order, their year, and days that are only numbered."""

import re
from datetime import date, timedelta

import polars as pl
from polars import col

from escapement.ingest.cells import distinct_rows, each, matches, or_null, per_row, per_value
from escapement.ingest.contract import Contract
from escapement.ingest.parse import dates
from escapement.ingest.parse.values import parse_time, with_value
from escapement.ingest.reading import Reading

_DAY_NUMBER = r"^-?[0-9]{1,3}(\.0)?$"
_ORDER_WORDS = {"mdy": "month first", "dmy": "day first", "ymd": "year first"}


def read_dates(rows: pl.DataFrame, name: str, contract: Contract, reading: Reading) -> pl.DataFrame:
    """The rows with dates in place of their text, and any time of day that stood with them."""
    days = per_value(rows[name], lambda texts: texts.str.replace(dates.TIME_AFTER_DATE, ""))
    if name == "date" and "time" in contract.inputs:
        rows = _with_times(rows)
    if name == "date" and "month" in rows.columns:
        months = each(rows["month"], _month_name)
        named = pl.when(matches(days, _DAY_NUMBER)).then(pl.concat_str(days, months, separator=" "))
        days = rows.select(pl.coalesce(named.cast(pl.Categorical), days)).to_series()
    keys = rows.select(
        days.alias("day"),
        or_null(rows, "year", pl.Int32),
        *(or_null(rows, other) for other in ("date_order", "day_one")),
    )
    different = distinct_rows(keys).drop_nulls("day").cast({"day": pl.String}).sort("day", "year")
    takes_year = "takes_year" in rows.columns
    _check_settled(different, name, contract, reading)
    usual = _order(different.filter(col("date_order").is_null()), keys, rows, name, reading)

    def parse(
        text: str | None, year: int | None, order: str | None, day_one: str | None
    ) -> date | None:
        if text and day_one and re.search(_DAY_NUMBER, text):
            first = dates.parse_date(day_one, year)
            return first and first + timedelta(int(float(text)) - 1)
        if text and takes_year and (parts := dates.date_parts(text, order or usual)):
            return dates.parse_date(f"{parts[1]}/{parts[2]}", year)
        return dates.parse_date(text, year, order or usual) if text else None

    parsed = per_row(keys, lambda *key: (parse(*key),), {name: pl.Date})
    rows = with_value(rows, name, parsed.to_series())
    return _past_new_year(rows, name, reading) if takes_year else rows


def _with_times(rows: pl.DataFrame) -> pl.DataFrame:
    """Spreadsheets write midnight after every date, which is then no time at all."""
    if not matches(rows["date"], dates.TIME_AFTER_DATE).any():
        return rows
    times = per_value(rows["date"], lambda texts: texts.str.extract(dates.TIME_AFTER_DATE))
    times = each(times, parse_time)
    if not (times != "00:00:00").any():
        return rows
    return rows.with_columns(time=pl.coalesce(or_null(rows, "time"), times))


def _month_name(text: str) -> str:
    number = re.fullmatch(r"0?([1-9]|1[0-2])(\.0)?", text)
    return dates.MONTHS[int(number[1]) - 1] if number else text


def _check_settled(
    different: pl.DataFrame, name: str, contract: Contract, reading: Reading
) -> None:
    numbered = different.filter(col("day").str.contains(_DAY_NUMBER))
    if numbered.height > different.height / 2 and numbered["day_one"].has_nulls():
        raise reading.refusal(
            f"{numbered['day'][0]} is the number of a day and not a date. Give the date of day 1, "
            f"as in --set day_one=2019-07-01, or leave the column out with --map {name}=.",
            name,
        )
    if different["year"].count() or "year" not in contract.inputs:
        return
    written = different.select(
        pl.when(col("day").str.contains(_DAY_NUMBER))
        .then(col("day_one").cast(pl.String))
        .otherwise("day")
    )
    parts = [dates.date_parts(text) for text in written.to_series().drop_nulls().head(1_000)]
    if sum(bool(p) and p[0] in (None, 1900, 1904) for p in parts if p) > len(parts) / 2:
        raise reading.refusal(
            f"{different['day'][0]} has no year, and no column gives one. Give it with "
            "--set year=YEAR, or name its header with --map year=HEADER.",
            name,
        )


def _order(
    different: pl.DataFrame, keys: pl.DataFrame, rows: pl.DataFrame, name: str, reading: Reading
) -> str:
    """The order of the dates that state none."""
    open_ones = different.filter(~col("day").str.contains(r"^\d{4}"))
    dated = open_ones.select("day", pl.when("takes_year" not in rows.columns).then("year")).rows()
    if mixed := dates.mixed_orders([text for text, _ in dated]):
        raise reading.refusal(
            f"{mixed[0]} is month first and {mixed[1]} is day first. Correct the dates, or say "
            "which is right with --set date_order=mdy or --set date_order=dmy.",
            name,
        )
    orders, example = dates.possible_orders(dated)
    if example and "stat_week" in rows.columns:
        weekly = (
            keys.select("day", "year", rows["stat_week"]).drop_nulls(["day", "stat_week"]).unique()
        )
        orders = [order for order in orders if _fits_weeks(weekly, order)] or orders
    if example and len(orders) > 1:
        raise reading.refusal(
            f"{example} can be {' or '.join(_ORDER_WORDS[order] for order in orders)}. Say which "
            f"with {' or '.join(f'--set date_order={order}' for order in orders)}.",
            name,
        )
    if any(re.match(r"\d+[-/. ]+\d", text) for text, _ in dated):
        reading.say(f"dates are {_ORDER_WORDS[orders[0]]}.")
    return orders[0]


def _fits_weeks(weekly: pl.DataFrame, order: str) -> bool:
    days = [(dates.parse_date(t, year or 2000, order), week) for t, year, week in weekly.rows()]
    return all(day and abs(day.timetuple().tm_yday / 7 + 1 - week) < 2 for day, week in days)


def _past_new_year(rows: pl.DataFrame, name: str, reading: Reading) -> pl.DataFrame:
    """In a table of days by years, days that follow December are in the next calendar year."""
    if rows[f"{name}_text"].has_nulls():
        row = rows.filter(col(f"{name}_text").is_null())["source_row"][0]
        raise reading.refusal(
            "these figures have no day. Fill it in, or remove the row.", name, row
        )
    month = col(name).dt.month().cast(pl.Int32)
    has_turned = (month.diff() <= -9).any().over("year") & (month < month.first().over("year"))
    return rows.with_columns(pl.when(has_turned).then(col(name).dt.offset_by("1y")).otherwise(name))
