"""Whatever is written in a known form is read back, and no text raises an error."""

from datetime import date

import polars as pl
from hypothesis import given, settings
from hypothesis import strategies as st

from escapement.ingest.parse.ages import parse_age, shown_notation, total_age
from escapement.ingest.parse.dates import parse_date, possible_orders
from escapement.ingest.parse.numbers import numbers_in, parse_number
from escapement.ingest.parse.values import parse_time

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=100)
days = st.dates(date(1930, 1, 1), date(2100, 12, 31))


@seeded
@given(st.integers(0, 4), st.integers(1, 5))
def test_each_notation_gives_the_same_age(fresh, salt):
    total = fresh + salt + 1
    written = [
        (f"{fresh}.{salt}", None),
        (f"{fresh},{salt}", None),
        (f"{fresh}{salt}", "european"),
        (str(10 * fresh + salt), "european"),
        (f"{total}({fresh + 1})", None),
        (f"{total}{fresh + 1}", "gilbert_rich"),
    ]
    for text, notation in written[: 4 if total > 9 else None]:
        assert parse_age(text, notation)[:3] == (f"{fresh}.{salt}", fresh, salt)
    assert total_age(f"{fresh}.{salt}") == total == int(parse_age(f"{total}.0", "total").age)
    assert parse_age(f"M{salt}") == parse_age(f"{salt}m") == (None, None, salt, None)
    assert parse_age(f"{fresh}F") == parse_age(f"S{fresh + 1}") == (None, fresh, None, None)


@seeded
@given(st.dictionaries(st.tuples(st.integers(0, 3), st.integers(1, 5)), st.integers(1, 500)))
def test_a_column_is_never_given_the_wrong_notation(ages):
    european = {f"{fresh}{salt}": n for (fresh, salt), n in ages.items()}
    gilbert_rich = {f"{f + s + 1}{f + 1}": n for (f, s), n in ages.items()}
    assert shown_notation(european)[0] in ("european", None)
    assert shown_notation(gilbert_rich)[0] in ("gilbert_rich", None)


@seeded
@given(days)
def test_each_spelling_gives_the_same_date(day):
    forms = ["%Y-%m-%d", "%Y/%m/%d 10:34:00", "%Y%m%d", "%d %B %Y", "%b %d, %Y", "%m/%d/%Y 1:05 PM"]
    assert {parse_date(day.strftime(form)) for form in forms} == {day}
    assert parse_date(str((day - date(1899, 12, 30)).days)) == day
    for form, order in (
        ("%d-%b", "mdy"),
        ("%m/%d", "mdy"),
        ("%d.%m.%y", "dmy"),
        ("%y-%m-%d", "ymd"),
    ):
        assert parse_date(day.strftime(form), day.year, order) == day


@seeded
@given(st.lists(days, min_size=1, max_size=8), st.sampled_from(["mdy", "dmy"]))
def test_a_column_of_dates_is_read_rightly_or_called_ambiguous(column, order):
    texts = [day.strftime("%m/%d/%Y" if order == "mdy" else "%d/%m/%Y") for day in column]
    orders, example = possible_orders([(text, None) for text in texts])
    assert order in orders
    assert example or [parse_date(text, None, orders[0]) for text in texts] == column


@seeded
@given(st.integers(-(10**12), 10**12))
def test_each_style_gives_the_same_number(hundredths):
    number = hundredths / 100
    grouped = f"{number:,.2f}"
    with_point = [grouped, f"{number:.2f}", f"{number:.14E}", grouped.replace(",", " ")]
    with_comma = [text.translate(str.maketrans(".,", ",.")) for text in with_point]
    assert set(numbers_in(pl.Series(with_point), "point")) == {number}
    assert set(numbers_in(pl.Series(with_comma), "comma")) == {number}


@seeded
@given(st.text("0123456789.,-/: eEmMjJulS%(²٣", max_size=12) | st.text(max_size=12))
def test_any_text_gives_a_sound_value_or_none(text):
    number, day, age = parse_number(text), parse_date(text, 2000), parse_age(text)
    assert number is None or abs(number) < 1e15
    assert day is None or 1850 <= day.year <= 2200
    assert age is None or age.age is None or 0 < total_age(age.age) < 20
    assert (parse_time(text) or "00:00:00") < "24"


def test_a_span_of_days_is_not_a_date():
    assert parse_date("Jul 13-15") is None
