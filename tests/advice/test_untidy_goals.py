"""A status is given only where the figure settles it, and a goal that judges nothing says so."""

from datetime import date

import polars as pl
import pytest

from harness import scenario

GOALS = {"judge-over": "500,1500", "judge-threshold": "1500,", "judge-open": "1500,2500"}


@scenario
def untidy_goals(office):
    """Weirs of 100 fish a day: three lack one day of 20, and one is 20 days into 30."""
    days = [
        {"stock": stock, "date": date(2020, 7, day), "count": 100, "is_estimated": day == 5}
        for stock in GOALS
        for day in range(1, 21)
        if day != 10
    ]
    days += [
        {"stock": "judge-under-way", "date": date(y, 7, day), "count": 100, "is_estimated": False}
        for y in range(2014, 2021)
        for day in range(1, 21 if y == 2020 else 31)
    ]
    office.load("counts", pl.DataFrame(days), method="weir")
    office.load(
        "counts",
        """
        stock,date,method,count
        judge-foot,2018-08-10,aerial,500
        judge-foot,2019-08-10,aerial,500
        judge-foot,2020-08-10,aerial,500
        judge-foot,2018-08-20,foot,100
        judge-method,2020-08-10,aerial,500
        """,
    )
    office.load(
        "counts",
        """
        stock,year,size_class,count
        judge-unsized,2019,large,900
        judge-unsized,2019,unknown,20
        judge-unsized,2020,large,990
        judge-unsized,2020,unknown,20
        """,
        method="weir",
    )
    office.load(
        "estimates",
        """
        stock,year,size_class,estimate
        judge-large-only,2019,,2000
        judge-large-only,2020,large,1000
        judge-class,2020,large,1000
        judge-spelling,2020,,1000
        """,
        quantity="escapement",
    )
    office.settings("judge-large-only", size_classes={"large": 660})
    goals = [f"{stock},,,{bounds}" for stock, bounds in GOALS.items()] + [
        "judge-under-way,,,1500,4000",
        "judge-foot,aerial,,650,1400",
        "judge-method,,,650,1400",
        "judge-unsized,,large,1000,",
        "judge-large-only,,,1500,3000",
        "judge-class,,lrg,500,",
        "judge-speling,,,500,",
    ]
    office.load("goals", "\n".join(["stock,method,size_class,lower,upper", *goals]), year=2010)


def statuses(warehouse, stock):
    return warehouse.by("year", "status", "goal_status", stock)


@pytest.mark.parametrize(
    ("stock", "status"),
    [("judge-over", "above"), ("judge-threshold", "within"), ("judge-open", None)],
)
def test_a_minimum_has_a_status_that_more_fish_could_not_change(warehouse, stock, status):
    assert statuses(warehouse, stock) == {2020: status}


def test_one_foot_survey_leaves_an_aerial_goal_its_status(warehouse):
    assert statuses(warehouse, "judge-foot") == dict.fromkeys([2018, 2019, 2020], "below")


def test_large_fish_are_not_judged_against_a_goal_for_all(warehouse):
    assert statuses(warehouse, "judge-large-only") == {2019: "within", 2020: None}


def test_unsized_fish_void_a_status_only_if_they_could_change_it(warehouse):
    assert statuses(warehouse, "judge-unsized") == {2019: "below", 2020: None}


def test_a_projected_season_has_not_returned(warehouse):
    stock, model = "judge-under-way", "recent_average"
    assert warehouse.one("total_forecasts", stock, year=2020, model=model)["actual"] is None
    following = warehouse.one("total_forecasts", stock, year=2021, model=model)
    assert following["forecast"] is None and "2020" in following["reason"]
    assert warehouse.one("percentile_goals", stock, tier=1)["n_years"] == 6


@pytest.mark.parametrize(
    ("stock", "cause"),
    [("judge-method", "aerial"), ("judge-class", "large"), ("judge-spelling", "judge-speling")],
)
def test_a_goal_that_matches_nothing_has_a_warning(warehouse, stock, cause):
    assert cause in warehouse.warnings(stock, subject="goals")["unused_rows"]


@scenario
def a_bound_that_is_not_known(office):
    counts = "stock,count\nbound-unknown,900\nbound-none,900"
    office.load("counts", counts, year=2020, method="weir")
    office.load("goals", "stock,lower,upper\nbound-unknown,100,ND\nbound-none,100,NA", year=2000)


def test_an_unknown_upper_bound_is_not_taken_for_none_in_silence(warehouse):
    assert warehouse.one("goal_status", "bound-unknown")["has_warning"]
    assert not warehouse.one("goal_status", "bound-none")["has_warning"]
