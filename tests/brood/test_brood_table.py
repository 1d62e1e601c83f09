from math import sqrt

import polars as pl
from pytest import approx

from harness import real_scenario, reference, scenario

ESCAPEMENTS = """
    year,estimate,se
    2000,100,0
    2004,1000,100
    2005,2000,0
    2006,3000,0
    2007,4000,0
"""
AGES = """
    year,age,n_fish
    2004,1.2,25
    2004,1.3,75
    2005,1.2,50
    2005,1.3,30
    2005,2.2,20
    2006,1.2,10
    2006,1.3,90
"""


@scenario
def broods(office):
    for stock in ("unfished", "fished", "harvest-by-age"):
        office.load("estimates", ESCAPEMENTS, stock=stock, quantity="escapement")
        office.load("asl", AGES, stock=stock)
    office.load("harvest", "year,harvest\n2004,200\n2005,400", stock="fished")
    office.load("asl", "year,age,n_fish\n2005,1.2,1\n2005,1.3,3", stock="fished", source="harvest")
    office.load(
        "harvest",
        """
        year,fishery,age,harvest
        2004,troll,1.2,60
        2004,net,,100
        2005,troll,1.3,7
        """,
        stock="harvest-by-age",
    )
    office.load(
        "estimates",
        """
        stock,year,quantity,age,estimate
        agency-run,2004,total_run,1.2,10
        agency-run,2004,total_run,1.3,20
        agency-run,2005,total_run,1.2,30
        agency-run,2005,total_run,1.3,40
        agency-brood,2000,recruits,1.2,11
        agency-brood,2000,recruits,2.2,22
        agency-brood,2001,recruits,1.2,5
        agency-brood,2002,recruits,,90
        agency-brood,2002,escapement,,30
        """,
    )


def test_a_brood_sums_its_ages_across_run_years(warehouse):
    brood = warehouse.one("brood_table", "unfished", brood_year=2000)
    assert (brood["age_4"], brood["age_5"], brood["recruits"]) == approx((250, 1000, 1250))
    assert brood["recruits_per_spawner"] == approx(12.5)
    assert brood["is_complete"] and brood["includes_harvest"] is False


def test_a_brood_that_needs_an_unaged_year_has_no_recruits(warehouse):
    brood = warehouse.one("brood_table", "unfished", brood_year=2002)
    assert (brood["age_4"], brood["age_5"], brood["recruits"]) == (approx(300), None, None)
    assert "2007" in brood["reason"]


def test_harvest_takes_its_own_ages_else_the_escapements(warehouse):
    borrowed = warehouse.one("brood_returns", "fished", brood_year=2000, total_age=4)
    own = warehouse.one("brood_returns", "fished", brood_year=2000, total_age=5)
    assert (borrowed["returns"], borrowed["harvest_ages_from"]) == (approx(300), "escapement")
    assert (own["returns"], own["harvest_ages_from"]) == (approx(1300), "harvest")
    assert warehouse.one("brood_table", "fished", brood_year=2000)["includes_harvest"]


def test_one_sample_dividing_escapement_and_harvest_is_one_source_of_error(warehouse):
    p_variance = 0.25 * 0.75 / 99
    goodman = 1200**2 * p_variance + 0.25**2 * 100**2 - p_variance * 100**2
    returns = warehouse.one("brood_returns", "fished", brood_year=2000, total_age=4)
    assert returns["se"] == approx(sqrt(goodman))


def test_a_missing_year_of_harvest_is_not_zero(warehouse):
    brood = warehouse.one("brood_table", "fished", brood_year=2001)
    assert brood["recruits"] is None
    assert "No harvest for 2006" in brood["reason"]


def test_harvest_loaded_by_age_is_kept_and_the_rest_divided(warehouse):
    harvest = warehouse.by("total_age", "harvest", "run_by_age", "harvest-by-age", year=2004)
    assert (harvest[4], harvest[5]) == approx((85, 75))
    assert warehouse.one("brood_table", "harvest-by-age", brood_year=2000)["recruits"] == approx(
        250 + 85 + 1000 + 7
    )


def test_a_loaded_run_by_age_gives_the_brood(warehouse):
    assert warehouse.one("brood_table", "agency-run", brood_year=2000)["recruits"] == approx(50)


def test_loaded_recruits_stand_as_given(warehouse):
    recruits = warehouse.by("brood_year", "recruits", "brood_table", "agency-brood")
    assert recruits == {2000: 33, 2001: None, 2002: 90}


@real_scenario
def redoubt(office):
    for kind in ("asl", "estimates", "harvest"):
        office.load(kind, reference(f"data/redoubt/{kind}.csv"))


def test_redoubt_matches_the_agency_workbook(real):
    expected = pl.read_csv(reference("data/redoubt/expected_brood_table.csv"))
    recruits = real.by("brood_year", "recruits", "brood_table", "redoubt-sockeye")
    assert expected.height == 23
    assert [recruits[y] for y in expected["brood_year"]] == approx(
        expected["recruits"].to_list(), abs=0.1
    )
    assert {recruits[year] for year in [*range(1991, 1996), *range(2012, 2019)]} == {None}


def test_redoubt_has_the_sampling_error_of_its_ages(real):
    brood = real.one("brood_table", "redoubt-sockeye", brood_year=1985)
    assert 0 < brood["recruits_se"] < 0.1 * brood["recruits"]
    assert (brood["is_se_partial"], brood["se_omits"]) == (True, "escapement, harvest")


def test_unuk_broods_match_appendix_a4(demo):
    recruits = demo.by("brood_year", "recruits", "brood_table", "unuk-chinook")
    assert [recruits[year] for year in range(1994, 2000)] == approx(
        [5059, 9798, 12858, 5335, 8279, 2722], abs=3
    )
    assert recruits[2000] is None
