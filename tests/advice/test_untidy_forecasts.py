"""Untidy data gives the right forecast, or none, or one with a warning."""

import numpy as np
import polars as pl
import pytest
from pytest import approx

from harness import scenario

RANDOM = np.random.default_rng(3)
YOUNG = RANDOM.integers(600, 1600, 12)
OLD = 4 * np.roll(YOUNG, 1) + RANDOM.integers(-200, 200, 12)
CATCHES = dict(enumerate([100, 310, 190, 400, 280, 160, 370, 250, 130, 340, 300], 2010))
SHAPE = dict(enumerate([1, 2, 3, 3, 2, 1], 25))


def csv(header, rows):
    return "\n".join([header, *(",".join(map(str, row)) for row in rows)])


def history(stock, last=None, quantity="total_run"):
    """Ages 1.2 and 1.3 from 2009 to 2020. `last` stands in place of the last 1.2."""
    young = [*YOUNG[:-1], YOUNG[-1] if last is None else last]
    return [
        (stock, quantity, year, age, n)
        for age, fish in [("1.2", young), ("1.3", OLD)]
        for year, n in enumerate(fish, 2009)
    ]


@scenario
def preseason(office):
    rows = history("sib-sound") + history("sib-blank", "ND") + history("sib-typo", 12_000)
    rows += history("sib-none", 0) + history("sib-stale", quantity="escapement")
    jacks = [100, 200, 300, 400, 500, 600, 150, 0]
    adults = [900, 480, 1520, 2480, 3520, 4480, 5520, 980]
    for age, fish in [("1.1", jacks), ("1.2", adults)]:
        rows += [("sib-negative", "total_run", y, age, n) for y, n in enumerate(fish, 2010)]
    office.load("estimates", csv("stock,quantity,year,age,estimate", rows))
    harvests = pl.DataFrame({"year": range(2009, 2020), "harvest": 2000})
    office.load("harvest", harvests, stock="sib-stale")
    office.load(
        "estimates",
        """
        year,method,age,estimate
        2021,whole,1.2,1000
        2021,whole,1.3,4000
        2021,blank_figure,1.2,1000
        2021,blank_figure,1.3,ND
        2021,blank_age,,1000
        2021,blank_age,1.3,4000
        2021,blank_main_age,1.2,1000
        2021,blank_main_age,,4000
        2021,one_age,1.2,1000
        """,
        mode="append",
        stock="sib-agency",
        quantity="forecast",
    )
    office.load(
        "estimates", csv("stock,quantity,year,age,estimate", history("sib-agency")), mode="append"
    )
    office.settings("sib-stale", years={2015: {"forecasts": {"recent_years": 3}}})


def coming(warehouse, stock, model, year=2021):
    return warehouse.one("total_forecasts", stock, year=year, model=model)


def test_a_sound_history_has_no_warning(warehouse):
    assert warehouse.warnings("sib-sound") == warehouse.warnings("net-sound") == {}


def test_a_blank_sibling_gives_no_forecast(warehouse):
    rows = warehouse.rows("total_forecasts", "sib-blank", year=2021)
    assert rows.height == 4 and rows["forecast"].is_null().all()
    assert all("run of 2020" in reason for reason in rows["reason"])
    assert coming(warehouse, "sib-blank", "sibling_log", 2020)["actual"] is None


def test_a_last_year_without_harvest_leaves_a_reason_for_the_coming_year(warehouse):
    rows = warehouse.rows("total_forecasts", "sib-stale", is_hindcast=False)
    assert set(rows["year"]) == {2021} and rows["forecast"].is_null().all()
    assert all(reason.startswith("No harvest is loaded for 2020") for reason in rows["reason"])


def test_a_line_below_zero_has_a_warning_and_no_false_precision(warehouse):
    """The line is near 10 x - 500, and x is 0."""
    row = warehouse.one("forecasts", "sib-negative", year=2018, age="1.2", model="sibling_linear")
    assert (row["forecast"], row["ci_lower"]) == (0, 0) and row["ci_upper"] > 1000
    assert row["has_warning"] and "negative_forecast" in warehouse.warnings("sib-negative")
    assert "no logarithm" in coming(warehouse, "sib-negative", "sibling_log", 2018)["reason"]


@pytest.mark.parametrize("stock", ["sib-typo", "sib-none"])
def test_a_sibling_far_outside_the_fitted_years_has_a_warning(warehouse, stock):
    for model in ("sibling_log", "sibling_linear"):
        row = coming(warehouse, stock, model)
        assert row["has_warning"] and "age 1.2 fish of 2020" in row["note"]
    assert not coming(warehouse, stock, "sibling_log", 2020)["has_warning"]


def test_a_setting_for_one_year_is_said_to_be_unread(warehouse):
    assert "forecasts settings of 2015" in warehouse.warnings("sib-stale")["unused_setting"]


def test_an_agency_total_needs_all_its_ages(warehouse):
    rows = warehouse.rows("total_forecasts", "sib-agency", is_loaded=True)
    found = {m: (n, w) for m, n, w in rows["model", "forecast", "has_warning"].iter_rows()}
    assert found == {
        "whole": (5000, False),
        "blank_figure": (None, True),
        "blank_age": (None, True),
        "blank_main_age": (4000, True),
        "one_age": (None, False),
    }


# What becomes of a week's (site, catch, effort), by year and week.
NETS = {
    "net-sound": lambda y, w, n: [("a", n, 100)],
    "net-late": lambda y, w, n: [("a", n, 100)] * (y < 2020 or w > 26),
    "net-gap": lambda y, w, n: [("a", n, 100)] * ((y, w) != (2020, 27)),
    "net-late-before": lambda y, w, n: [("a", n, 100)] * (y not in (2013, 2016) or w > 26),
    "net-early": lambda y, w, n: [("a", n, 100)] * (y == 2020 or w > 26),
    "net-blank-effort": lambda y, w, n: [("a", n, "" if (y, w) == (2020, 27) else 100)],
    "net-stray-effort": lambda y, w, n: [("a", n, 100 if (y, w) == (2020, 27) else "")],
    "net-half-effort": lambda y, w, n: [("a", n // 2, 50) if y == 2020 else ("a", n, 100)],
    "net-second-site": lambda y, w, n: [("a", n, 100)] + [("b", 3 * n, 100)] * (y == 2020),
    "net-minutes": lambda y, w, n: [("a", n, 6000 if y == 2020 else 100)],
    "net-renamed": lambda y, w, n: [("b" if y == 2020 else "a", n, 100)],
}


@scenario
def in_season(office):
    """The run is 100 times the index, give or take 200, so that of 2020 is 30,000."""
    weeks = [
        (stock, year, week, *cells)
        for stock, fished in NETS.items()
        for year, n in CATCHES.items()
        for week, weight in SHAPE.items()
        for cells in fished(year, week, n * weight)
    ]
    header = "stock,year,stat_week,site,count,effort_hours"
    office.load("counts", csv(header, weeks), method="test_net")
    runs = [(s, y, 100 * CATCHES[y] + 200 * (-1) ** y) for s in NETS for y in range(2010, 2020)]
    office.load("estimates", csv("stock,year,estimate", runs), quantity="total_run")


@pytest.mark.parametrize("stock", list(NETS)[:-2])
def test_years_are_compared_over_the_same_weeks(warehouse, stock):
    rows = warehouse.rows("weekly_forecasts", stock, year=2020)
    assert rows["stat_week"].max() == 30
    assert rows["forecast"].to_list() == approx([30_000] * rows.height, abs=200)
    assert (rows["ci_lower"] < 30_000).all() and (rows["ci_upper"] > 30_000).all()


def test_the_weeks_left_out_are_named(warehouse):
    assert (
        "25, 26" in warehouse.one("weekly_forecasts", "net-late", year=2020, stat_week=30)["note"]
    )


def test_an_index_in_other_units_or_under_another_name_has_a_warning(warehouse):
    assert warehouse.rows("weekly_forecasts", "net-minutes", year=2020)["has_warning"].all()
    assert warehouse.rows("weekly_forecasts", "net-renamed", year=2020).is_empty()
    assert "gives no forecast" in warehouse.warnings("net-renamed")["unused_rows"]
