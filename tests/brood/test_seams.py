"""Years whose inputs are not all in, or do not agree, say so in the run and in its broods."""

from datetime import date

import polars as pl
from pytest import approx

from harness import scenario

YEARS = pl.DataFrame({"year": range(2000, 2012)})


def aged(office, stock, years=YEARS):
    ages = pl.DataFrame({"age": ["1.2", "1.3"], "proportion": 0.5})
    office.load("compositions", years.join(ages, how="cross"), stock=stock)


@scenario
def a_season_under_way(office):
    """Thirty days of 100 fish, of which twenty have passed in the last year."""
    days = [
        {"date": date(year, 7, day), "count": 100}
        for year in YEARS["year"]
        for day in range(1, 21 if year in (2005, 2011) else 31)
    ]
    for stock, lower in [("under-way", 2500), ("under-way-met", 1500)]:
        office.load("counts", pl.DataFrame(days), stock=stock, method="weir")
        office.load("goals", f"year,lower,upper\n2000,{lower},4000", stock=stock)
    aged(office, "under-way")


def test_projected_fish_do_not_meet_a_goal(warehouse):
    last = warehouse.one("goal_status", "under-way", year=2011)
    assert (last["observed"], last["status"]) == (approx(3000), None)
    assert "2,000 fish have passed, and 1,000 more are projected" in last["reason"]
    assert warehouse.one("goal_status", "under-way", year=2005)["status"] == "within"
    assert warehouse.one("goal_status", "under-way-met", year=2011)["status"] == "within"


def test_a_projected_run_is_noted_in_its_broods(warehouse):
    assert "1,000 fish" in warehouse.one("total_run", "under-way", year=2011)["note"]
    assert "under way" in warehouse.one("brood_table", "under-way", brood_year=2006)["note"]
    assert "under way" not in warehouse.one("brood_table", "under-way", brood_year=2000)["note"]


@scenario
def a_fishery_that_skips_years(office):
    stock, year = "skipped-fishery", pl.col("year")
    office.load("estimates", YEARS, stock=stock, quantity="escapement", estimate=1000)
    office.load("harvest", YEARS, stock=stock, fishery="sport", harvest=100)
    fished = YEARS.filter(~year.is_in([2006, 2011]))
    office.load("harvest", fished, stock=stock, fishery="gillnet", harvest=900)
    office.load("harvest", YEARS.filter(year < 2003), stock=stock, fishery="trap", harvest=0)
    office.load("estimates", "year,estimate\n2008,3000", stock=stock, quantity="total_run")
    aged(office, stock)


def test_a_fishery_that_skips_a_year_is_noted_and_one_that_ended_is_not(warehouse):
    notes = warehouse.by("year", "note", "total_run", "skipped-fishery")
    assert {year for year, note in notes.items() if "No harvest" in (note or "")} == {2006, 2011}
    brood = warehouse.one("brood_table", "skipped-fishery", brood_year=2001)
    assert brood["recruits"] == approx(2000 / 2 + 1100 / 2)
    assert "gillnet in 2006" in brood["note"]


def test_a_brood_says_that_its_ages_fall_short_of_a_loaded_run(warehouse):
    note = warehouse.one("brood_table", "skipped-fishery", brood_year=2003)["note"]
    assert "sum to 2,000, and its loaded run is 3,000" in note


@scenario
def pink_salmon_that_nobody_ages(office):
    spawners = YEARS.with_columns(estimate=pl.col("year") - 1000, se=30)
    for stock in ("unaged-pink", "unaged-not-pink"):
        office.settings(stock, ages=[2, 2])
        office.load("estimates", spawners, stock=stock, quantity="escapement")
        office.load("harvest", YEARS, stock=stock, harvest=500, se=40)
    office.load("asl", "year,age,n_fish\n2011,0.1,9\n2011,0.2,1", stock="unaged-not-pink")


def test_a_stock_of_one_age_needs_no_samples(warehouse):
    brood = warehouse.one("brood_table", "unaged-pink", brood_year=2003)
    assert (brood["spawners"], brood["recruits"], brood["recruits_se"]) == approx((1003, 1505, 50))
    assert not brood["is_filled"]
    assert warehouse.one("brood_table", "unaged-not-pink", brood_year=2003)["recruits"] is None


@scenario
def a_last_year_whose_harvest_is_not_in(office):
    office.load("estimates", YEARS, stock="late-harvest", quantity="escapement", estimate=1000)
    office.load("harvest", YEARS[:-1], stock="late-harvest", harvest=500)


def test_a_missing_forecast_names_the_missing_harvest(warehouse):
    row = warehouse.one("total_forecasts", "late-harvest", year=2012, model="recent_average")
    assert row["forecast"] is None
    assert row["reason"].startswith("No harvest is loaded for 2011")


@scenario
def a_run_through_new_year(office):
    """Ten fish a day in weeks 49 to 2, sampled in the first and the last."""
    dates = pl.date_range(date(2016, 11, 27), date(2017, 1, 14), eager=True)
    days = pl.DataFrame({"date": dates, "count": 10})
    office.load("counts", days, stock="new-year", method="weir", year=2016)
    fish = "date,age,n_fish\n2016-11-28,1.1,5\n2017-01-10,2.1,5"
    office.load("asl", fish, stock="new-year", year=2016)
    two_runs = pl.concat([days, days.with_columns(pl.col("date").dt.offset_by("1y"))])
    office.load("counts", two_runs, stock="new-year-undeclared", method="weir")


def test_weeks_pool_across_new_year(warehouse):
    strata = warehouse.rows("age_composition_by_stratum", "new-year").sort("age")
    assert strata.select("first_week", "last_week").rows() == [(49, 51), (52, 2)]
    assert strata["n_fish"].to_list() == approx([3 * 70, 4 * 70])


def test_the_months_between_two_runs_are_not_filled(warehouse):
    year = warehouse.one("season_counts", "new-year-undeclared", year=2017)
    assert (year["filled"], year["is_complete"]) == (0, False)
    assert "New Year" in year["note"]
