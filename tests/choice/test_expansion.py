from math import sqrt

import numpy as np
from pytest import approx

from harness import scenario


@scenario
def indices(office):
    pilot = {"method": "expansion", "reason": "The first study was a pilot."}
    office.settings("surveyed", years={2004: pilot}, expansion={"exclude_years": [2007]})
    office.load(
        "counts",
        """
        stock,year,method,count
        counted-too,2001,weir,400
        counted-too,2002,weir,1000
        counted-too,2003,weir,1800
        counted-too,2001,foot,100
        counted-too,2002,foot,200
        counted-too,2003,foot,300
        counted-too,2004,foot,50
        counted-too,2005,foot,0
        surveyed,2001,aerial,100
        surveyed,2002,aerial,100
        surveyed,2003,aerial,100
        surveyed,2004,aerial,100
        surveyed,2005,aerial,100
        surveyed,2006,aerial,100
        surveyed,2007,aerial,100
        one-pair,2001,aerial,100
        one-pair,2002,aerial,100
        """,
    )
    office.load(
        "estimates",
        """
        stock,year,size_class,method,estimate,se
        surveyed,2001,large,mark_recapture,200,20
        surveyed,2002,large,mark_recapture,300,60
        surveyed,2003,large,mark_recapture,700,90
        surveyed,2004,large,mark_recapture,9000,900
        surveyed,2005,large,expanded count,5000,
        surveyed,2006,large,mark_recapture,600,60
        surveyed,2006,small,mark_recapture,600,60
        one-pair,2001,,mark_recapture,500,50
        """,
        quantity="escapement",
    )


def test_a_factor_from_counted_escapement_has_equation_5s_variance(warehouse):
    year = warehouse.one("escapement", "counted-too", year=2004)
    assert (year["method"], year["escapement"]) == ("expansion", approx(250))
    assert year["se"] == approx(50 * sqrt(1 + 1 / 3))
    assert (year["ci_lower"], year["ci_upper"]) == approx((50, 250 + 4.303 * year["se"]))


def test_the_prediction_variance_is_the_limit_of_the_reports_bootstrap(warehouse):
    rng, draws = np.random.default_rng(1), 400_000
    ratios, errors = np.array([2, 3, 7]), np.array([0.2, 0.6, 0.9])
    drawn = rng.normal(ratios, errors, (draws, 3))
    resampled = np.take_along_axis(drawn, rng.integers(0, 3, (draws, 3)), axis=1)
    variance = resampled[:, 0].var() - (errors**2).mean() + resampled.mean(axis=1).var()
    factor = warehouse.one("expansion_factors", "surveyed")
    assert factor["se_prediction"] == approx(sqrt(variance), rel=0.005)


def test_pilots_expanded_figures_and_other_size_classes_stay_out_of_the_factor(warehouse):
    factor = warehouse.one("expansion_factors", "surveyed")
    assert (factor["factor"], factor["n_years"]) == (approx(4), 3)
    year = warehouse.one("escapement", "surveyed", year=2004)
    assert (year["escapement"], year["size_classes"]) == (approx(400), "large")
    assert "pilot" in year["reason"]


def test_an_index_that_is_not_expanded_says_why(warehouse):
    for stock, year, cause in [
        ("counted-too", 2005, "no fish"),
        ("surveyed", 2007, "settings"),
        ("one-pair", 2002, "too few years"),
    ]:
        row = warehouse.one("escapement", stock, year=year)
        assert row["escapement"] is None
        assert cause in row["reason"]


@scenario
def a_weir_missing(office):
    rows = [f"{year},weir,East,300\n{year},aerial,East,100" for year in (2001, 2002, 2003)]
    rows += ["2001,weir,West,200", "2002,weir,West,400"]
    office.load("counts", "\n".join(["year,method,site,count", *rows]), stock="half-counted")


def test_an_incomplete_census_neither_feeds_the_factor_nor_comes_before_it(warehouse):
    year = warehouse.one("escapement", "half-counted", year=2003)
    assert (year["method"], year["escapement"]) == ("expansion", approx(600))
