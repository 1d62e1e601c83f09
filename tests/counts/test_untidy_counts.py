"""Counts with blanks, totals, remainders, strays and changed names, on a run of known size."""

from datetime import date, timedelta

import numpy as np
import polars as pl
import pytest
from pytest import approx

from harness import scenario

DAYS = range(61)
BELL = np.round(400 * np.exp(-(((np.arange(61) - 30) / 9) ** 2) / 2))
RUN = BELL.sum()
COLUMNS = {
    "stock": pl.String,
    "year": pl.Int64,
    "date": pl.Date,
    "stat_week": pl.Int64,
    "site": pl.String,
    "size_class": pl.String,
    "method": pl.String,
    "count": pl.String,
}


def row(stock, count, year=2020, **cells):
    return {"stock": f"untidy-{stock}", "year": year, "method": "weir", "count": str(count)} | cells


def daily(stock, days=DAYS, counts=BELL, year=2020, **cells):
    return [
        row(stock, counts[day], year, date=date(year, 7, 1) + timedelta(day), **cells)
        for day in days
    ]


def weekly(stock, counts, year=2020):
    return [row(stock, n, year, stat_week=week) for week, n in enumerate(counts, 25)]


def with_history(stock, **cells):
    return [*daily(stock, year=2018, **cells), *daily(stock, year=2019, **cells)]


def banks(stock, **where):
    return [*daily(stock, site="left", **where), *daily(stock, site="right", **where)]


def but(*days):
    return [day for day in DAYS if day not in days]


@scenario
def untidy_counts(office):
    ones, blanks, weeks = [1] * 61, ["ND"] * 61, [10, 60, 250, 400, 250, 60, 10]
    rows = [
        *daily("whole"),
        *weekly("whole-weekly", weeks),
        *daily("level", counts=[100] * 61),
        *daily("early-end", DAYS[:33]),
        *daily("late-start", DAYS[27:]),
        *daily("level-blank", DAYS[:20], [100] * 10 + blanks),
        *weekly("weekly-end", weeks[:5]),
        *daily("nearly-whole", DAYS[:43]),
        *daily("always-cut", DAYS[:33], year=2019),
        *daily("always-cut", DAYS[:33]),
        *daily("bank-stops", DAYS[:20], [100] * 61, site="left"),
        *daily("bank-stops", DAYS[:10], [100] * 61, site="right"),
        *with_history("much-filled"),
        *daily("much-filled", DAYS[:34]),
        *with_history("quiet-end"),
        *daily("quiet-end", DAYS[:48]),
        # Size classes.
        *daily("unsized", DAYS[:20], [45] * 20, size_class="large"),
        *daily("unsized", DAYS[:20], [15] * 20, size_class="medium"),
        *daily("unsized", DAYS[:20], ones, size_class="unknown"),
        *daily("few-unsized", size_class="large"),
        *daily("few-unsized", size_class="medium"),
        *daily("few-unsized", [10, 30, 50], ones, size_class="unknown"),
        *daily("unsized-days", but(29, 30), size_class="large"),
        *daily("unsized-days", but(29, 30), size_class="medium"),
        *daily("unsized-days", [29, 30], 2 * BELL, size_class="unknown"),
        *daily("stray-class", size_class="large"),
        *daily("stray-class", [10, 50], ones, size_class="jack"),
        *daily("stray-total", size_class="large"),
        *daily("stray-total", size_class="medium"),
        *daily("stray-total", [30], 2 * BELL, size_class="all"),
        *daily("one-bank-sized", site="left", size_class="all"),
        *daily("one-bank-sized", site="right", size_class="large"),
        *daily("one-bank-sized", site="right", size_class="medium"),
        *[row("class-year", 500, year, size_class="large") for year in (2018, 2019, 2020)],
        *[row("class-year", 300, year, size_class="medium") for year in (2018, 2019)],
        row("class-blank", 500, size_class="large"),
        row("class-blank", "ND", size_class="medium"),
        *with_history("class-respelt", size_class="large"),
        *daily("class-respelt", DAYS[:35], size_class="large"),
        *daily("class-respelt", DAYS[35:], size_class="lrg"),
        # Sites.
        *with_history("respelt", site="North Fork"),
        *daily("respelt", DAYS[:35], site="North Fork"),
        *daily("respelt", DAYS[35:], site="N Fork"),
        *with_history("split", site="Main"),
        *daily("split", DAYS[:35], site="Main"),
        *daily("split", DAYS[35:], BELL / 2, site="left"),
        *daily("split", DAYS[35:], BELL / 2, site="right"),
        *daily("site-blank", but(30), site="left"),
        *daily("site-blank", [30]),
        *daily("site-blank", site="right"),
        *banks("total"),
        *daily("total", counts=2 * BELL, site="Total"),
        *banks("one-day-total"),
        *daily("one-day-total", [30], 2 * BELL, site="Total"),
        *banks("named-total"),
        *daily("named-total", counts=2 * BELL, site="River"),
        *daily("stray-site", year=2019, site="Main"),
        *daily("stray-site", site="Main"),
        *daily("stray-site", [5, 40], ones, 2019, site="Slough"),
        row("site-nd", 300, site="East"),
        row("site-nd", "ND", site="West"),
        *[row("new-site", 300, year, site="East") for year in range(2016, 2021)],
        row("new-site", 200, site="West"),
        # Totals and parts of a day.
        *daily("season-total"),
        row("season-total", 0.8 * RUN),
        *daily("week-total", but(30)),
        row("week-total", BELL[30], stat_week=31),
        *daily("two-rows", method="fish_wheel"),
        *daily("two-rows", but(30), method="fish_wheel"),
        *daily("two-rows", [30], blanks, method="fish_wheel"),
        # Two banks miss the same days.
        *banks("flood", days=but(*range(27, 34))),
        # Surveys.
        *[row("aerial", 500, year, method="aerial") for year in (2018, 2019, 2020)],
        row("aerial", 100, 2018, method="foot"),
        *[row("aerial-goal", 500, year, method="aerial") for year in (2018, 2019, 2020)],
        row("aerial-goal", 900, 2018, method="foot"),
    ]
    office.load("counts", pl.DataFrame(rows, COLUMNS))
    office.load("goals", "year,lower,method\n2010,650,aerial", stock="untidy-aerial-goal")
    office.load("goals", "year,lower\n2000,8000", stock="untidy-early-end")
    hours = [
        (f"untidy-{stock}", "2020-07-01", f"{hour:02}:00", 5, 20)
        for stock in ("blank-minutes", "blank-time")
        for hour in range(24)
    ]
    hours[3], hours[30] = (*hours[3][:4], None), (*hours[30][:2], None, 5, 20)
    columns = ["stock", "date", "time", "count", "counted_minutes"]
    office.load("counts", pl.DataFrame(hours, columns, orient="row"), method="tower")


def season(warehouse, stock, **where):
    return warehouse.one("season_counts", f"untidy-{stock}", **{"year": 2020} | where)


def warnings(warehouse, stock):
    return warehouse.warnings(f"untidy-{stock}", subject="counts")


@pytest.mark.parametrize(
    ("stock", "fish"),
    [
        ("whole", RUN),
        ("whole-weekly", 1040),
        ("level", 6100),
        ("unsized", 1220),
        ("few-unsized", 2 * RUN + 3),
        ("site-blank", 2 * RUN),
        ("total", 2 * RUN),
        ("one-day-total", 2 * RUN),
        ("stray-site", RUN),
        ("blank-minutes", 360),
        ("blank-time", 360),
    ],
)
def test_the_count_is_right_and_has_no_warning(warehouse, stock, fish):
    count = season(warehouse, stock, size_class="all")
    assert (count["estimate"], count["is_complete"]) == (approx(fish), True)
    assert not warnings(warehouse, stock)
    assert warehouse.one("escapement", f"untidy-{stock}", year=2020)["escapement"] == approx(fish)


@pytest.mark.parametrize(
    "stock", ["early-end", "late-start", "level-blank", "weekly-end", "site-nd"]
)
def test_part_of_a_season_is_a_minimum_without_other_years(warehouse, stock):
    count = season(warehouse, stock)
    assert (count["estimate"], count["se"], count["is_complete"]) == (
        count["observed"],
        None,
        False,
    )
    assert "part_season" in warnings(warehouse, stock)


def test_a_weir_lost_at_the_peak_is_not_below_its_goal(warehouse):
    assert warehouse.one("goal_status", "untidy-early-end")["status"] is None


@pytest.mark.parametrize(
    ("stock", "code", "words"),
    [
        ("nearly-whole", "part_season", "ended on 2020-08-12"),
        ("always-cut", "part_season", "ended on 2019-08-02"),
        ("bank-stops", "part_season", "right"),
        ("much-filled", "filled_ends", "2 other years"),
        ("class-year", "missing_class", "medium"),
        ("class-blank", "part_season", "medium"),
        ("split", "continued_series", "at left"),
        ("named-total", "site_or_total", "River"),
        ("new-site", "extra_site", "West"),
        ("season-total", "total_disagrees", f"{RUN:,.0f}"),
        ("week-total", "total_disagrees", "week 31"),
    ],
)
def test_a_count_that_may_be_wrong_says_why(warehouse, stock, code, words):
    assert words in warnings(warehouse, stock)[code]


def test_a_quiet_end_is_not_filled_but_is_in_the_interval(warehouse):
    count = season(warehouse, "quiet-end")
    assert count["ci_lower"] == count["estimate"] == BELL[:48].sum()
    assert RUN < count["ci_upper"] < 1.1 * RUN


@pytest.mark.parametrize(
    ("stock", "size_class", "fish"),
    [
        ("respelt", "all", RUN),
        ("split", "all", RUN),
        ("class-respelt", "large", RUN),
        ("stray-class", "jack", 2),
        ("stray-total", "all", 2 * RUN),
        ("one-bank-sized", "all", 3 * RUN),
    ],
)
def test_each_fish_is_counted_once(warehouse, stock, size_class, fish):
    count = season(warehouse, stock, size_class=size_class)
    assert (count["estimate"], count["filled"], count["is_complete"]) == (approx(fish), 0, True)


def test_a_class_is_a_minimum_where_a_site_was_not_sized(warehouse):
    assert not season(warehouse, "one-bank-sized", size_class="large")["is_complete"]


def test_unsized_days_are_not_filled_as_well(warehouse):
    count = season(warehouse, "unsized-days", size_class="all")
    assert count["estimate"] == approx(2 * RUN, rel=0.005)


def test_a_day_with_a_blank_row_is_filled(warehouse):
    day = warehouse.one("daily_counts", "untidy-two-rows", is_filled=True)
    assert (day["observed"], day["estimate"]) == (400, approx(800, rel=0.05))


def test_banks_that_miss_the_same_days_share_the_error(warehouse):
    sites = warehouse.rows("site_counts", "untidy-flood")
    assert season(warehouse, "flood")["se"] == approx(sites["se"].sum())


@pytest.mark.parametrize("stock", ["untidy-aerial", "untidy-aerial-goal"])
def test_one_foot_survey_does_not_rename_an_aerial_series(warehouse, stock):
    aerial = warehouse.by("year", "estimate", "season_counts", stock, method="aerial")
    assert aerial == {2018: 500, 2019: 500, 2020: 500}


def test_an_aerial_goal_is_judged_beside_a_foot_survey(warehouse):
    assert warehouse.rows("goal_status", "untidy-aerial-goal")["status"].to_list() == ["below"] * 3
