"""A count that missed part of the run is marked wherever it goes, and feeds no advice."""

from datetime import date

import polars as pl

from harness import scenario

STOCK = "short-count"
WITH_RUN = "short-count-with-run"
YEARS = range(2000, 2020)


@scenario
def a_weir_that_the_agency_could_not_fill(office):
    days = [
        {"date": date(year, 7, day), "count": 100, "is_estimated": (year, day) == (2001, 5)}
        for year in YEARS
        for day in range(1, 21)
        if (year, day) != (2010, 10)
    ]
    office.load("counts", pl.DataFrame(days), stock=STOCK, method="weir")
    office.load("counts", pl.DataFrame(days), stock="short-count-filled", method="weir")
    office.settings("short-count-filled", counts={"fill": True})
    years = pl.DataFrame({"year": YEARS})
    office.load("harvest", years, stock=STOCK, harvest=500)
    ages = years.join(pl.DataFrame({"age": ["1.2", "1.3"], "proportion": 0.5}), how="cross")
    office.load("compositions", ages, stock=STOCK)
    office.load("counts", pl.DataFrame(days), stock=WITH_RUN, method="weir")
    office.load("harvest", years, stock=WITH_RUN, harvest=500)
    office.load("compositions", ages, stock=WITH_RUN)
    office.load("estimates", years, stock=WITH_RUN, quantity="total_run", estimate=2500)
    office.load("goals", "first_year,goal_lower,goal_upper\n2000,1950,3000", stock=STOCK)


def test_days_that_the_agency_left_blank_are_filled_only_on_request(warehouse):
    year = warehouse.one("escapement", STOCK, year=2010)
    assert (year["escapement"], year["se"], year["is_minimum"]) == (1900, None, True)
    assert "counts.fill" in year["reason"]
    filled = warehouse.one("escapement", "short-count-filled", year=2010)
    assert (round(filled["escapement"], -1), filled["is_minimum"]) == (2000, False)


def test_the_run_and_each_brood_that_it_touches_are_marked(warehouse):
    run = warehouse.one("total_run", STOCK, is_minimum=True)
    assert (run["year"], run["run"], run["harvest_rate"]) == (2010, 2400, None)
    notes = warehouse.by("brood_year", "note", "brood_table", STOCK, is_minimum=True)
    assert all("counts.fill" in note for note in notes.values())
    assert {year: note.split(" Counts, 2010:")[0] for year, note in notes.items()} == {
        2005: "Returns in 2010 are only a minimum.",
        2006: "Returns in 2010 are only a minimum.",
        2010: "Spawners are only a minimum.",
    }


def test_it_is_not_below_the_goal_and_is_not_fitted(warehouse):
    status = warehouse.by("year", "status", "goal_status", STOCK)
    assert status == dict.fromkeys(YEARS, "within") | {2010: None}
    used = warehouse.rows("spawner_recruit_broods", STOCK, is_used=True)["brood_year"]
    assert set(used) == set(range(2000, 2015)) - {2005, 2006, 2010}
    average = warehouse.one("total_forecasts", STOCK, year=2012, model="recent_average")
    assert average["forecast"] == 2500


def test_figures_by_age_are_marked(warehouse):
    for mart in ("age_composition", "run_by_age", "returns_by_age"):
        assert set(warehouse.rows(mart, STOCK, is_minimum=True)["year"]) == {2010}
    returns = warehouse.rows("brood_returns", STOCK, is_minimum=True)
    assert set(returns["brood_year"] + returns["total_age"]) == {2010}


def test_a_loaded_run_does_not_hide_that_its_ages_were_summed_from_a_minimum(warehouse):
    assert not warehouse.one("total_run", WITH_RUN, year=2010)["is_minimum"]
    marked = warehouse.rows("brood_table", WITH_RUN, is_minimum=True)
    assert set(marked["brood_year"]) == {2005, 2006, 2010}


@scenario
def spawners_that_are_a_minimum(office):
    """Twenty days at 50 to 250 fish a day, but for one year, which stops after two."""
    days = [
        {"date": date(year, 7, day), "count": 50 * (1 + year % 5)}
        for year in YEARS
        for day in range(1, 3 if year == 2016 else 21)
    ]
    office.load("counts", pl.DataFrame(days), stock="short-parents", method="weir")
    ages = pl.DataFrame({"year": YEARS})
    office.load("compositions", ages, stock="short-parents", age=4, proportion=1)


def test_a_ricker_forecast_is_not_made_from_a_minimum(warehouse):
    forecasts = warehouse.rows("forecasts", "short-parents", model="ricker", method="ricker")
    assert 2019 in forecasts["year"]
    assert 2020 not in forecasts["year"]
