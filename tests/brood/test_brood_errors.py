"""Standard errors, footings and the settings of a brood table."""

from math import sqrt

import pytest
from pydantic import ValidationError
from pytest import approx

from escapement.settings.brood import BroodSettings
from harness import scenario

AGES = """
    year,age,n_fish
    2004,1.2,30
    2004,2.1,10
    2004,1.3,60
    2005,1.2,50
    2005,1.3,30
    2005,2.2,20
    2006,1.2,10
    2006,1.3,90
"""
SIZES = {"small": 0, "large": 660}


def goodman(total, total_se, p, p_variance):
    return total**2 * p_variance + p**2 * total_se**2 - p_variance * total_se**2


def sampled(total, total_se, p, n=100):
    return goodman(total, total_se, p, p * (1 - p) / (n - 1))


@scenario
def errors(office):
    stocks = ["measured", "ticketed", "jackless", "filled"]
    runs = ["2000,100,0", "2004,1000,100", "2005,2000,300", "2006,3000,0", "2007,4000,200"]
    rows = [f"{stock},{run}" for stock in stocks for run in runs]
    rows += ["unmeasured,2004,1000,", "unmeasured,2005,2000,", "hearsay,2004,9,", "hearsay,2005,9,"]
    office.load("estimates", "\n".join(["stock,year,estimate,se", *rows]), quantity="escapement")
    ages = [f"{s},{row}" for s in [*stocks, "unmeasured", "run-alone"] for row in AGES.split()[1:]]
    office.load("asl", "\n".join(["stock,year,age,n_fish", *ages]))
    office.load("compositions", "year,age,proportion\n2004,1.2,1\n2005,1.3,1", stock="hearsay")
    office.load(
        "harvest",
        """
        stock,year,harvest,se
        measured,2004,500,50
        measured,2005,0,
        ticketed,2004,500,
        ticketed,2005,0,
        """,
    )
    office.settings("jackless", brood={"jacks_are_recruits": False, "jacks_are_spawners": False})
    office.settings("filled", brood={"fill_ages": "mean"})


@scenario
def footings(office):
    years = [
        "2000,large,80",
        "2001,small,30",
        "2001,large,90",
        "2002,all,500",
        "2004,large,1000",
        "2005,all,2000",
        "2006,small,1000",
        "2006,large,2000",
    ]
    rows = [f"{stock},{year}" for stock in ("sized", "large-spawners") for year in years]
    office.load(
        "estimates", "\n".join(["stock,year,size_class,estimate", *rows]), quantity="escapement"
    )
    for stock in ("sized", "large-spawners"):
        office.load("asl", AGES, stock=stock)
    office.load("harvest", "year,harvest\n2004,50", stock="large-spawners")
    office.settings("sized", size_classes=SIZES)
    office.settings("large-spawners", size_classes=SIZES, brood={"spawner_size_classes": ["Large"]})
    office.load(
        "estimates",
        """
        stock,year,quantity,age,estimate
        run-alone,2004,total_run,,5000
        run-alone,2004,escapement,,1000
        run-alone,2005,total_run,,6000
        blank-cell,2000,recruits,1.3,70
        blank-cell,2000,recruits,2.2,30
        blank-cell,2001,recruits,2.2,25
        """,
    )


def test_recruits_carry_the_errors_of_escapement_harvest_and_ages(warehouse):
    brood = warehouse.one("brood_table", "measured", brood_year=2000)
    variance = sampled(1500, sqrt(100**2 + 50**2), 0.4) + sampled(2000, 300, 0.5)
    assert (brood["recruits"], brood["recruits_se"]) == approx((1600, sqrt(variance)))
    assert (brood["is_se_partial"], brood["se_omits"]) == (False, None)


def test_the_ages_of_a_run_covary_as_a_multinomial_times_a_total(warehouse):
    pair = warehouse.one("run_age_covariances", "unmeasured", year=2004, total_age=4)
    assert pair["correlation"] == approx(-1)
    pair = warehouse.one("run_age_covariances", "measured", year=2004, total_age=4)
    variance = 100**2 + 50**2
    assert pair["covariance"] == approx(0.4 * 0.6 * (variance - (1500**2 - variance) / 99))


def test_a_partial_error_is_given_and_called_partial(warehouse):
    brood = warehouse.one("brood_table", "unmeasured", brood_year=2000)
    assert brood["recruits_se"] == approx(sqrt(sampled(1000, 0, 0.4) + sampled(2000, 0, 0.5)))
    assert (brood["is_se_partial"], brood["se_omits"]) == (True, "escapement")
    assert warehouse.one("brood_table", "ticketed", brood_year=2000)["se_omits"] == "harvest"


def test_a_wholly_unknown_error_is_null(warehouse):
    brood = warehouse.one("brood_table", "hearsay", brood_year=2000)
    assert (brood["recruits"], brood["recruits_se"]) == (18, None)
    assert brood["se_omits"] == "ages, escapement"


def test_jacks_can_be_left_out(warehouse):
    brood = warehouse.one("brood_table", "jackless", brood_year=2000)
    assert brood["age_4"] == approx(300)
    assert brood["recruits_se"] == approx(sqrt(sampled(1000, 100, 0.3) + sampled(2000, 300, 0.5)))
    assert brood["spawners"] is None and "no ages" in brood["note"]
    adults = warehouse.one("brood_table", "jackless", brood_year=2004)
    assert (adults["spawners"], adults["spawners_se"]) == approx(
        (900, sqrt(sampled(1000, 100, 0.9)))
    )


def test_filled_ages_are_marked_and_carry_the_variance_among_years(warehouse):
    assert warehouse.rows("run_by_age", "ticketed", year=2007).is_empty()
    cell = warehouse.one("run_by_age", "filled", year=2007, total_age=5)
    shares = [0.6, 0.5, 0.9]
    variance = sum((p - 2 / 3) ** 2 for p in shares) / 2 * (1 + 1 / 3)
    assert (cell["run"], cell["se"]) == approx(
        (8000 / 3, sqrt(goodman(4000, 200, 2 / 3, variance)))
    )
    filled = warehouse.by("brood_year", "is_filled", "brood_table", "filled")
    assert filled[2002] and not filled[2001]


def test_large_fish_years_are_not_summed_with_all_sizes_years(warehouse):
    mixed = warehouse.one("brood_table", "sized", brood_year=2000)
    assert mixed["recruits"] is None and "2004: large; 2005: all" in mixed["reason"]
    assert "Spawners are large fish only" in mixed["note"]
    assert warehouse.one("brood_table", "sized", brood_year=2001)["recruits"] == approx(1000 + 2700)


def test_settings_choose_the_size_classes_of_spawners(warehouse):
    spawners = warehouse.by("brood_year", "spawners", "brood_table", "large-spawners")
    assert [spawners[year] for year in (2000, 2001, 2002)] == [80, 90, None]


def test_harvest_of_other_sizes_than_the_escapement_is_noted(warehouse):
    note = "The escapement is of large fish and the harvest of all fish."
    assert note in warehouse.one("total_run", "large-spawners", year=2004)["note"]
    assert note in warehouse.one("brood_table", "large-spawners", brood_year=2000)["note"]


def test_total_run_and_harvest_rate(warehouse):
    year = warehouse.one("total_run", "measured", year=2004)
    assert (year["run"], year["se"], year["harvest_rate"]) == approx((1500, sqrt(12500), 1 / 3))
    assert year["harvest_rate_se"] == approx(sqrt(1000**2 * 50**2 + 500**2 * 100**2) / 1500**2)
    unfished = warehouse.one("total_run", "measured", year=2006)
    assert (unfished["harvest_rate"], unfished["includes_harvest"]) == (None, False)


def test_a_loaded_run_with_no_ages_borrows_them(warehouse):
    assert warehouse.one("brood_table", "run-alone", brood_year=2000)["recruits"] == approx(5000)
    assert warehouse.one("total_run", "run-alone", year=2004)["harvest_rate"] == approx(0.8)


def test_a_blank_main_age_in_a_loaded_table_is_not_zero(warehouse):
    brood = warehouse.one("brood_table", "blank-cell", brood_year=2001)
    assert brood["recruits"] is None and "age 1.3" in brood["reason"]


def test_spawners_cannot_be_chosen_by_size_and_by_age():
    with pytest.raises(ValidationError, match="by size or by age"):
        BroodSettings(spawner_size_classes=["large"], jacks_are_spawners=False)
