"""Figures that rest on one rate, sample, factor or harvest are not summed as independent."""

from math import sqrt

import polars as pl
from pytest import approx

from harness import scenario

CLASSES = {"medium": 0, "large": 660}
DROPOUT = {"dropout": {"dropped": 11, "tagged": 50}}
# Of Chapman's estimate from 2,000 marked, 2,000 inspected and 400 recaptured.
CHAPMAN_VARIANCE = 2001**2 * 1600**2 / (401**2 * 402)
HALVES = pl.DataFrame({"age": ["1.2", "1.3"], "proportion": 0.5, "sample_size": 10**9})


@scenario
def studies_that_share_an_input(office):
    office.settings("one-dropout", size_classes=CLASSES, mark_recapture=DROPOUT)
    office.settings("one-dropout-years", mark_recapture=DROPOUT)
    above = {"harvest_above": ["sport"]}
    office.settings("one-harvest", size_classes=CLASSES, mark_recapture=above)
    brood = {"spawner_size_classes": list(CLASSES)}
    office.settings("one-base", size_classes=CLASSES, brood=brood)
    studies = [
        f"{stock},2020,{size}" for stock in ("one-dropout", "one-harvest") for size in CLASSES
    ]
    studies += ["one-dropout-years,2020,all", "one-dropout-years,2021,all"]
    releases = [f"{study},2000" for study in studies]
    releases += ["one-base,2020,large,200", "one-base,2020,medium,20"]
    inspections = [f"{study},{fish}" for study in studies for fish in ("no,1600", "yes,400")]
    inspections += [
        f"one-base,2020,{fish}"
        for fish in ("large,no,380", "large,yes,20", "medium,no,398", "medium,yes,2")
    ]
    office.load("releases", "\n".join(["stock,year,size_class,n_fish", *releases]))
    office.load("inspections", "\n".join(["stock,year,size_class,marked,n_fish", *inspections]))
    office.load("harvest", "year,fishery,harvest,se\n2020,sport,8000,1600", stock="one-harvest")
    lengths = "year,size_class,age,n_fish\n2020,large,1.3,50\n2020,medium,1.2,50"
    office.load("asl", lengths, stock="one-harvest", source="harvest")
    years = pl.DataFrame({"year": [2020, 2021]})
    office.load("compositions", years.join(HALVES, how="cross"), stock="one-dropout-years")


def test_two_classes_share_a_dropout_rate(warehouse):
    year = warehouse.one("escapement", "one-dropout")
    assert year["se"] == approx(1249, abs=1)


def test_two_years_of_a_brood_share_a_dropout_rate(warehouse):
    brood = warehouse.one("brood_table", "one-dropout-years", brood_year=2016)
    assert brood["recruits_se"] == approx(1249 / 2, abs=1)


def test_two_classes_share_a_harvest_that_the_run_adds_back(warehouse):
    year = warehouse.one("escapement", "one-harvest")
    assert year["se"] == approx(sqrt(2 * CHAPMAN_VARIANCE + 1600**2))
    run = warehouse.one("total_run", "one-harvest")
    assert run["se"] == approx(sqrt(2 * CHAPMAN_VARIANCE))
    rate_variance = (1600 / run["run"]) ** 2 + (8000 * run["se"] / run["run"] ** 2) ** 2
    assert run["harvest_rate_se"] == approx(sqrt(rate_variance))


def test_spawners_of_two_classes_have_the_error_of_their_sum(warehouse):
    brood = warehouse.one("brood_table", "one-base", brood_year=2020)
    assert brood["spawners_se"] == approx(1531, abs=1)


@scenario
def years_that_share_an_input(office):
    counts = ["2000,weir,3000", "2001,weir,4000", "2002,weir,5000"]
    counts += [f"{year},aerial,1000" for year in range(2000, 2005)]
    office.load("counts", "\n".join(["year,method,count", *counts]), stock="one-factor")
    years = pl.DataFrame({"year": range(2000, 2005)})
    office.load("compositions", years.join(HALVES, how="cross"), stock="one-factor")

    office.settings("one-mean", brood={"fill_ages": "mean"})
    office.load("estimates", years, stock="one-mean", quantity="escapement", estimate=1000, se=0)
    shares = {2000: 0.2, 2001: 0.3, 2002: 0.4}
    ages = [f"{year},1.2,{p}\n{year},1.3,{1 - p:.1f}" for year, p in shares.items()]
    office.load("compositions", "\n".join(["year,age,proportion", *ages]), stock="one-mean")

    office.settings("one-count", counts={"harvest_above": ["sport"]})
    office.load("counts", years, stock="one-count", method="sonar", count=10000)
    office.load("harvest", years, stock="one-count", fishery="sport", harvest=3000, se=600)
    office.load("compositions", years.join(HALVES, how="cross"), stock="one-count")


def test_two_years_of_a_brood_share_an_expansion_factor(warehouse):
    """The ratios 3, 4 and 5 have a variance of 1 among years, and of 1/3 in their mean."""
    brood = warehouse.one("brood_table", "one-factor", brood_year=1999)
    assert brood["recruits_se"] == approx(sqrt(2 * 500**2 + 1000**2 / 3), rel=1e-4)


def test_the_error_of_mean_ages_cancels_in_a_brood_that_takes_both_ages(warehouse):
    brood = warehouse.one("brood_table", "one-mean", brood_year=1999)
    assert (brood["recruits"], brood["recruits_se"]) == approx((1000, sqrt(2) * 1000 * 0.1))
    assert warehouse.rows("caveats", "one-mean", code="filled_ages")["year"].to_list() == [
        2003,
        2004,
    ]


def test_a_brood_has_no_error_from_a_harvest_that_was_added_back(warehouse):
    brood = warehouse.one("brood_table", "one-count", brood_year=1999)
    assert (brood["recruits"], brood["recruits_se"] or 0) == approx((10000, 0), abs=1)


@scenario
def classes_that_share_a_species_sample(office):
    counts = "size_class,count\nlarge,5000\nmedium,5000"
    office.load("counts", counts, stock="one-net", date="2020-08-01", method="sonar")
    catch = "stock,catch\none-net,10\none-net-coho,30"
    office.load("species_samples", catch, counted_as="one-net", date="2020-08-01")


def test_two_classes_share_a_species_sample(warehouse):
    year = warehouse.one("escapement", "one-net")
    assert (year["escapement"], year["se"]) == approx((2500, 10000 * sqrt(0.25 * 0.75 / 39)))
