"""Gear selectivity, against algebra and simulated truth."""

from math import sqrt

import numpy as np
import pytest
from benchmarks.selectivity import coverage
from pytest import approx

from escapement.errors import EscapementError
from escapement.estimators.estimate import NotEstimable
from escapement.estimators.selectivity import fit_class_selectivity, fit_pearson
from escapement.settings.read import validate
from escapement.settings.selectivity import SelectivitySettings
from harness import scenario


@scenario
def selective_gear(office):
    wheel = {"gear": "Fish wheel", "reference_gear": "net"}
    office.settings("wheel", ages=[4, 5], selectivity=wheel)
    office.settings("no-overlap", selectivity=wheel)
    office.settings("misnamed-gear", selectivity=wheel | {"gear": "trap"})
    given = {"gear": "fish_wheel", "method": "age", "parameters": {"age_4": 0.25, "age_5": 1}}
    office.settings(
        "given-weights",
        selectivity=given | {"correct_years": ["2000-2001"], "gillnets": {"meshes_in": [6, 8]}},
        years={2001: {"selectivity": {"parameters": {"age_4": 0.5, "age_5": 1}}}},
    )
    office.load(
        "estimates",
        "year,estimate,se\n2004,1000,0\n2005,1000,0",
        stock="wheel",
        quantity="escapement",
    )
    office.load(
        "asl",
        """
        stock,year,gear,sex,age,length,n_fish
        wheel,2010,fish_wheel,M,4,,80
        wheel,2010,fish_wheel,F,5,,20
        wheel,2010,net,M,4,,50
        wheel,2010,net,F,5,,50
        wheel,2004,fish_wheel,M,4,,160
        wheel,2004,fish_wheel,F,5,,40
        wheel,2005,fish_wheel,M,4,,40
        wheel,2005,fish_wheel,F,5,,50
        wheel,2005,fish_wheel,F,6,,10
        no-overlap,2004,fish_wheel,M,4,,40
        misnamed-gear,2004,fish_wheel,M,4,,40
        given-weights,2000,fish_wheel,,4,,80
        given-weights,2000,fish_wheel,,5,,20
        given-weights,2001,fish_wheel,,4,,80
        given-weights,2001,fish_wheel,,5,,20
        given-weights,2002,fish_wheel,,4,,80
        given-weights,2002,fish_wheel,,5,,20
        given-weights,2003,weir,,4,300,50
        given-weights,2003,weir,,5,700,50
        """,
        source="inriver",
    )


@scenario
def untidy_gears(office):
    given = {
        "gear": "fish_wheel",
        "reference_gear": "gillnet",
        "method": "age",
        "parameters": {"age_4": 0.25, "age_5": 1},
    }
    office.settings("stray-gears", selectivity=given)
    office.settings("gear-unknown", selectivity=given)
    office.settings("gear-by-size", selectivity=given, size_classes={"medium": 0, "large": 660})
    office.load(
        "estimates",
        """
        stock,year,size_class,estimate,se
        stray-gears,2019,,10000,0
        stray-gears,2020,,10000,0
        gear-by-size,2019,medium,9000,0
        gear-by-size,2019,large,1000,0
        gear-by-size,2020,medium,9000,0
        gear-by-size,2020,large,1000,0
        gear-by-size,2021,large,1000,0
        """,
        quantity="escapement",
    )
    office.load(
        "asl",
        """
        stock,year,gear,age,length,n_fish
        stray-gears,2019,fish wheel,1.2,,400
        stray-gears,2019,fish wheel,1.3,,100
        stray-gears,2019,gillnet,1.3,,2
        stray-gears,2020,fish wheel,1.2,,2
        stray-gears,2020,gillnet,1.2,,200
        stray-gears,2020,gillnet,1.3,,200
        gear-unknown,2018,fish wheel,1.2,,400
        gear-unknown,2018,,1.3,,100
        gear-unknown,2019,fish wheel,1.2,,400
        gear-unknown,2020,,1.2,,400
        gear-unknown,2021,FW,1.2,,400
        gear-by-size,2019,fish wheel,1.2,550,400
        gear-by-size,2019,fish wheel,1.2,700,80
        gear-by-size,2019,fish wheel,1.3,750,20
        gear-by-size,2020,fish wheel,1.3,750,100
        gear-by-size,2021,fish wheel,1.2,,400
        """,
    )


def test_stray_fish_of_either_gear_displace_nothing(warehouse):
    young = warehouse.by("year", "n_fish", "age_composition", "stray-gears", age="1.2")
    assert young == approx({2019: 5000, 2020: 5000})
    assert not warehouse.warnings("stray-gears", subject="composition")


def test_each_size_class_is_corrected_apart(warehouse):
    old = warehouse.one("age_composition", "gear-by-size", year=2019, age="1.3")
    of_large = 0.25**2 * (1 / 80 + 1 / 20) * 100 / 99
    assert (old["n_fish"], old["n_fish_se"]) == approx((500, 1000 * sqrt(of_large)))
    assert warehouse.rows("age_composition", "gear-by-size", year=2020).is_empty()
    for year, words in ((2020, "No medium fish"), (2021, "not divided by size")):
        assert words in warehouse.warnings("gear-by-size", year=year)["doubtful_correction"]


def test_a_blank_or_respelt_gear_is_a_warning(warehouse):
    years = warehouse.rows("caveats", "gear-unknown", level="warning", code="unknown_gear")["year"]
    assert years.to_list() == [2018, 2020, 2021]


def test_settings_that_match_no_sample_are_listed(warehouse):
    unused = warehouse.rows(
        "caveats", "misnamed-gear", subject="selectivity", code="unused_setting"
    )
    assert "selectivity.gear names trap" in " ".join(unused["text"])


def test_two_classes_give_the_odds_ratio_and_its_variance(warehouse):
    female = warehouse.one("gear_selectivity", "wheel", parameter="female_5")
    assert (female["estimate"], female["is_selected"]) == (approx(0.25), True)
    assert female["se"] == approx(0.25 * sqrt(1 / 50 + 1 / 50), rel=1e-4)
    assert female["total_se"] == approx(0.25 * sqrt(2 / 50 + 1 / 80 + 1 / 20), rel=1e-4)


def test_a_correction_reaches_the_brood_table_with_both_errors(warehouse):
    of_sample = 0.25**2 * (1 / 160 + 1 / 40) * 200 / 199
    of_fit = 0.25**2 * (2 / 50 + 1 / 80 + 1 / 20)
    returns = warehouse.one("brood_returns", "wheel", brood_year=2000, total_age=4)
    assert (returns["returns"], returns["se"]) == approx(
        (500, 1000 * sqrt(of_sample + of_fit)), rel=1e-4
    )
    raw = warehouse.one("age_composition_candidates", "wheel", year=2004, method="pooled", age="4")
    assert (raw["proportion"], raw["is_selected"]) == (0.8, False)


def test_a_year_that_the_reference_gear_sampled_uses_that_alone(warehouse):
    age = warehouse.one("age_composition", "wheel", year=2010, age="4")
    assert (age["proportion"], age["method"], age["sample_size"]) == (0.5, "pooled", 100)


def test_a_year_unlike_the_fitted_ones_is_flagged(warehouse):
    notes = dict(
        warehouse.rows("age_composition", "wheel", source="inriver")["year", "note"].rows()
    )
    assert notes[2004] is None
    assert "female_5 is 50.0% of the sample, against at most 20.0%" in notes[2005]
    assert "no parameter of its own" in notes[2005]


def test_a_correction_that_cannot_be_made_does_not_pass_the_biased_ages(warehouse):
    assert warehouse.rows("age_composition", "no-overlap").is_empty()
    failed = warehouse.one("age_composition_candidates", "no-overlap", method="selectivity")
    assert "gear_selectivity" in failed["note"]
    assert "both" in warehouse.one("gear_selectivity", "no-overlap", method="age")["reason"]


def test_a_gear_that_matches_no_sample_is_pointed_out(warehouse):
    assert "nothing is corrected" in warehouse.one("age_composition", "misnamed-gear")["note"]
    assert "fishwheel" in warehouse.one("gear_selectivity", "misnamed-gear", method="age")["reason"]


def test_given_parameters_correct_the_years_named(warehouse):
    young = warehouse.rows("age_composition", "given-weights", age="4").head(3)
    assert young["proportion"].to_list() == approx([0.5, 2 / 3, 0.8])
    assert "sample's alone" in young["note"][0]
    assert "correct_years" in young["note"][2]


def test_nets_too_wide_for_small_fish_misrepresent_a_stocks_own_run(warehouse):
    designs = warehouse.rows("gillnet_designs", "given-weights", sample_size=400)
    nets, random = designs.to_dicts()
    assert (nets["meshes_in"], nets["age_rejected"]) == ("6, 8", 1)
    assert random["age_rejected"] == approx(0.05, abs=0.02)
    assert random["age_mad"] == approx(sqrt(2 / np.pi * 0.25 / 400), rel=0.05)


@pytest.mark.parametrize(
    ("settings", "advice"),
    [
        ({"method": "age"}, "name the gear"),
        ({"gear": "a"}, "add reference_gear"),
        ({"gear": "a", "parameters": {"sigma": 1}}, "whose parameters"),
        ({"gear": "a", "method": "age_sex", "parameters": {"F5": 1}}, "such as female_5"),
        ({"gear": "a", "reference_gear": "b", "fit_years": ["2012-2007"]}, "1982-2006"),
    ],
)
def test_settings_that_cannot_be_carried_out_are_refused(settings, advice):
    with pytest.raises(EscapementError, match=advice):
        validate(SelectivitySettings, settings, "escapement.yml")


def test_samples_that_determine_nothing_are_declined():
    with pytest.raises(NotEstimable):
        fit_class_selectivity([[10, 0]], [[0, 10]])
    with pytest.raises(NotEstimable):
        fit_pearson([500, 600], [[10, 5]], [[5, 10]], 133.35, {"tau": 0.001})


def test_corrected_intervals_cover_the_simulated_truth():
    covered = coverage("age_sex", n_studies=150)
    assert covered["both"] == approx(0.95, abs=0.035)
    assert covered["sample"] < covered["both"]
