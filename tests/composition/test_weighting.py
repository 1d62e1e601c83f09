"""Weighting by week, by fishery and by size. Expected values are worked from the formulas."""

import json
from math import sqrt

import polars as pl
from pytest import approx

from harness import real_scenario, reference, scenario


@scenario
def weighted(office):
    office.settings("weeks-off", composition={"by_week": False})
    for stock in ("sized-weeks", "sized-harvest"):
        office.settings(stock, size_classes={"small": 0, "large": 660})
    office.load(
        "counts",
        """
        stock,stat_week,size_class,count
        weeks,25,,100
        weeks,26,,200
        weeks,27,,300
        weeks,28,,250
        weeks,29,,150
        undercounted,25,,5
        weeks-off,25,,100
        weeks-off,26,,900
        sized-weeks,25,small,100
        sized-weeks,26,small,300
        sized-weeks,25,large,500
        sized-weeks,26,large,100
        """,
        method="weir",
        year=2010,
    )
    office.load(
        "estimates",
        """
        stock,year,quantity,size_class,estimate,se
        fisheries,2010,escapement,,1000,0
        sized-harvest,2010,escapement,small,1000,0
        sized-harvest,2010,escapement,large,1000,0
        subtracted,2010,escapement,,600,100
        subtracted,2010,inriver_run,,1000,100
        subtracted,2011,escapement,,600,0
        subtracted,2011,inriver_run,,600,0
        subtracted,2012,escapement,,600,0
        subtracted,2012,inriver_run,,1000,0
        summed,2010,escapement,,600,0
        """,
    )
    office.settings("summed", mark_recapture={"harvest_above": ["river"]})
    office.load(
        "harvest",
        """
        stock,year,fishery,stat_week,size_class,harvest
        fisheries,2010,Gillnet,25,,100
        fisheries,2010,Gillnet,26,,300
        fisheries,2010,Seine,,,200
        fisheries,2010,Sport,,,50
        sized-harvest,2010,troll,,large,100
        subtracted,2010,river,,,400
        subtracted,2011,sea,,,400
        subtracted,2012,river,,,400
        summed,2010,river,,,400
        summed,2010,sea,,,900
        """,
    )
    office.load(
        "asl",
        """
        stock,year,source,fishery,stat_week,sex,age,length,n_fish
        weeks,2010,,,25,F,1.2,500,10
        weeks,2010,,,25,F,1.2,520,20
        weeks,2010,,,25,M,1.3,600,10
        weeks,2010,,,29,F,1.2,550,4
        weeks,2010,,,29,M,1.3,600,15
        weeks,2010,,,28,M,1.3,600,1
        weeks,2010,,,,M,1.4,700,3
        undercounted,2010,,,25,F,1.2,,5
        undercounted,2010,,,25,F,1.3,,5
        weeks-off,2010,,,25,F,1.2,500,5
        weeks-off,2010,,,25,F,1.2,520,5
        weeks-off,2010,,,26,F,1.3,600,10
        sized-weeks,2010,,,25,,1.1,400,10
        sized-weeks,2010,,,26,,1.2,600,10
        sized-weeks,2010,,,25,,1.2,700,10
        sized-weeks,2010,,,26,,1.3,800,10
        fisheries,2010,,,,,1.2,,50
        fisheries,2010,,,,,1.3,,50
        fisheries,2010,harvest,gillnet,25,,1.2,,10
        fisheries,2010,harvest,gillnet,26,,1.3,,10
        fisheries,2010,harvest,seine,,,1.1,,30
        sized-harvest,2010,,,,,1.1,400,10
        sized-harvest,2010,,,,,1.3,800,10
        subtracted,2010,inriver,,,,1.2,,50
        subtracted,2010,inriver,,,,1.3,,50
        subtracted,2010,harvest,,,,1.2,,10
        subtracted,2010,harvest,,,,1.3,,30
        subtracted,2011,inriver,,,,1.2,,50
        subtracted,2011,inriver,,,,1.3,,50
        subtracted,2011,harvest,,,,1.3,,30
        subtracted,2012,inriver,,,,4,,70
        subtracted,2012,inriver,,,,5,,30
        subtracted,2012,harvest,,,,1.3,,30
        summed,2010,,,,,1.2,,50
        summed,2010,,,,,1.3,,50
        summed,2010,harvest,river,,,1.2,,10
        summed,2010,harvest,river,,,1.3,,30
        """,
    )


def test_unsampled_weeks_pool_with_the_nearest_and_a_tie_goes_to_the_earlier(warehouse):
    strata = warehouse.rows("age_composition_by_stratum", "weeks", age="1.2")
    assert strata.select("first_week", "last_week", "stratum_fish", "sample_size").rows() == [
        (25, 27, approx(600), 40),
        (28, 29, approx(400), 20),
    ]


def test_weeks_are_weighted_by_passage_with_the_finite_population_correction(warehouse):
    age = warehouse.one("age_composition", "weeks", age="1.2")
    variance = 0.36 * 0.75 * 0.25 / 39 * (1 - 40 / 600) + 0.16 * 0.2 * 0.8 / 19 * (1 - 20 / 400)
    assert (age["proportion"], age["se"]) == approx((0.53, sqrt(variance)))
    assert (age["n_fish"], age["n_fish_se"]) == approx((530, 1000 * sqrt(variance)))
    assert (age["method"], age["note"]) == ("by_week", "3 undated fish are left out.")
    assert warehouse.one("sex_composition", "weeks", sex="F")["proportion"] == approx(0.53)


def test_a_sample_larger_than_its_count_is_not_taken_for_a_census(warehouse):
    assert warehouse.one("age_composition", "undercounted", age="1.2")["se"] == approx(0.5 / 3)


def test_the_unweighted_composition_stays_visible(warehouse):
    pooled = warehouse.one("age_composition_candidates", "weeks", method="pooled", age="1.2")
    assert (pooled["proportion"], pooled["is_selected"]) == (approx(34 / 63), False)


def test_mean_length_is_cochrans_mean_over_a_subpopulation(warehouse):
    early = (10 * 500 + 20 * 520) / 30
    mean = (450 * early + 80 * 550) / 530
    squares = 10 * (500 - early) ** 2 + 20 * (520 - early) ** 2
    variance = 600 * 560 / (40 * 39) * (squares + 30 * 0.25 * (early - mean) ** 2)
    variance += 400 * 380 / (20 * 19) * 4 * 0.8 * (550 - mean) ** 2
    row = warehouse.one("mean_length", "weeks", age="1.2", sex="F")
    assert (row["mean_length_mm"], row["se"]) == approx((mean, sqrt(variance) / 530))


def test_weekly_weighting_can_be_turned_off(warehouse):
    assert warehouse.one("age_composition", "weeks-off", age="1.2")["proportion"] == 0.5
    row = warehouse.one("mean_length_by_age", "weeks-off", age="1.2")
    assert (row["mean_length_mm"], row["se"]) == approx((510, sqrt(1000 / 9 / 10)))


def test_a_census_by_size_weights_by_size_and_week(warehouse):
    ages = warehouse.by("age", "n_fish", "age_composition", "sized-weeks")
    assert ages == approx({"1.1": 100, "1.2": 800, "1.3": 100})
    length = warehouse.one("mean_length_by_age", "sized-weeks", age="1.2")["mean_length_mm"]
    assert length == approx((300 * 600 + 500 * 700) / 800)


def test_each_fishery_is_divided_by_its_own_samples_else_the_escapements(warehouse):
    ages = warehouse.by("age", "n_fish", "age_composition", "fisheries", source="harvest")
    assert ages == approx({"1.1": 200, "1.2": 100 + 25, "1.3": 300 + 25})
    age = warehouse.one("age_composition", "fisheries", source="harvest", age="1.2")
    assert (age["ages_from"], age["n_fish_se"]) == ("escapement, harvest", approx(25 / sqrt(99)))


def test_harvest_of_one_size_class_takes_the_ages_of_that_class(warehouse):
    ages = warehouse.by("age", "n_fish", "age_composition", "sized-harvest", source="harvest")
    assert ages == approx({"1.3": 100})


def test_unsampled_escapement_is_the_inriver_run_less_its_harvest(warehouse):
    age = warehouse.one("age_composition", "subtracted", year=2010, source="escapement", age="1.2")
    run = 1000**2 * 0.25 / 99 + 0.25 * 100**2 - 100**2 * 0.25 / 99
    assert (age["n_fish"], age["method"]) == (approx(500 - 100), "inriver_less_harvest")
    assert age["n_fish_se"] == approx(sqrt(run + 400**2 * 0.25 * 0.75 / 39))
    # Adding the harvest back takes its error out again.
    returns = warehouse.one("brood_returns", "subtracted", brood_year=2006, total_age=4)
    assert (returns["returns"], returns["se"]) == approx((500, sqrt(run)))


def test_harvest_below_the_inriver_run_is_not_subtracted(warehouse):
    age = warehouse.one("age_composition", "subtracted", year=2011, source="escapement", age="1.2")
    assert (age["n_fish"], age["ages_from"]) == (approx(300), "inriver")


def test_an_age_harvested_beyond_its_run_is_zero_and_says_so(warehouse):
    rows = warehouse.rows("age_composition", "subtracted", year=2012, source="escapement")
    assert dict(rows.select("age", "n_fish").rows()) == approx({"4": 600, "5": 0})
    assert "by 100 fish" in rows["note"][0]


def test_the_inriver_run_is_escapement_plus_the_harvest_above(warehouse):
    age = warehouse.one("age_composition", "summed", source="inriver", age="1.2")
    variance = 600**2 * 0.25 / 99 + 400**2 * 0.25 * 0.75 / 39
    assert (age["n_fish"], age["n_fish_se"]) == approx((400, sqrt(variance)))


@real_scenario
def aniak_ages(office):
    fish = pl.read_csv(reference("data/asl/kusko_salmon_aniak_asl.csv"), infer_schema=False)
    days = pl.read_csv(reference("data/counts/kusko_salmon_aniak_daily.csv"), infer_schema=False)
    office.load("asl", fish.filter(species="Chinook"), stock="aniak-ages")
    office.load("counts", days.filter(species="Chinook"), stock="aniak-ages", method="weir")


def test_aniak_pooled_ages_agree_with_the_independent_tally(real):
    facts = json.loads(reference("data/facts.json").read_text())
    pooled = real.rows("age_composition_candidates", "aniak-ages", method="pooled")
    tallies = pooled.group_by("age").agg((pl.col("proportion") * pl.col("sample_size")).sum())
    assert dict(tallies.rows()) == approx(
        facts["asl/kusko_salmon_aniak_asl.csv"]["chinook_only"]["ages"]
    )


def test_aniak_ages_are_weighted_by_the_weir_count(real):
    ages = real.rows("age_composition", "aniak-ages", year=2006)
    escapement = real.one("escapement", "aniak-ages", year=2006)["escapement"]
    assert (set(ages["method"]), ages["n_fish"].sum()) == ({"by_week"}, approx(escapement))
