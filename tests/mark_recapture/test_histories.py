"""Matching recaptures to releases, and adjusting the marks."""

from datetime import date
from math import sqrt

import pytest
from pytest import approx

from escapement.errors import EscapementError
from harness import scenario

CLASSES = {"small": 0, "large": 660}


def chapman(marked, inspected, recaptured):
    return (marked + 1) * (inspected + 1) / (recaptured + 1) - 1


def study(warehouse, stock, **where):
    row = warehouse.one("mark_recapture_studies", stock, **where)
    return row["marked"], row["inspected"], row["recaptured"]


@scenario
def fish_by_fish(office):
    office.settings("messy-tags", size_classes=CLASSES)
    office.load(
        "releases",
        """
        stock,date,time,tag,marked,length,sex
        messy-tags,2020-06-10,08:00,a1,,650,F
        messy-tags,2020-06-12,20:00,A1,,665,F
        messy-tags,2020-06-20,,A2,,800,M
        messy-tags,2020-06-21,,A3,,810,M
        messy-tags,2020-06-22,,A4,,820,F
        messy-tags,2020-06-22,,A4,,700,M
        messy-tags,2020-06-23,,A5,,830,F
        messy-tags,2020-06-23,,A6,,840,F
        messy-tags,2020-06-24,,,no,900,F
        messy-tags,2021-06-24,,A1,,900,F
        """,
    )
    office.load(
        "inspections",
        """
        stock,date,site,tag,marked,previously_sampled,length,sex,n_fish
        messy-tags,2020-08-01,Upper,A1,,,670,M,1
        messy-tags,2020-08-05,Lower,A1,,,670,M,1
        messy-tags,2020-08-01,Upper,A2,,,800,M,1
        messy-tags,2020-08-02,Lower,,yes,,790,M,1
        messy-tags,2020-08-02,Lower,lost,,,790,M,1
        messy-tags,2020-08-03,Lower,lost,,,780,M,1
        messy-tags,2020-08-02,Lower,A99,,,790,F,1
        messy-tags,2020-08-02,Lower,,,,750,F,30
        messy-tags,2020-08-02,Lower,,,,500,M,10
        messy-tags,2020-08-02,Lower,,,,,,4
        messy-tags,2020-08-03,Lower,,,yes,750,F,5
        messy-tags,2021-08-03,Lower,,,,750,F,5
        """,
    )


def test_each_fish_has_one_history_in_the_class_of_its_release(warehouse):
    histories = warehouse.rows("capture_histories", "messy-tags", year=2020)
    assert set(histories.select("size_class", "history", "tag", "n_fish").iter_rows()) == {
        ("small", "11", "A1", 1),
        ("small", "01", None, 10),
        ("large", "11", "A2", 1),
        ("large", "11", None, 4),
        ("large", "10", None, 1),
        ("large", "01", None, 30),
        ("unknown", "01", None, 4),
    }


def test_unmeasured_fish_are_shared_among_the_classes(warehouse):
    assert study(warehouse, "messy-tags", year=2020, size_class="large") == (6, 38, 5)
    assert study(warehouse, "messy-tags", year=2020, size_class="small") == (1, 12, 1)


def test_one_number_on_two_fish_and_few_recaptures_are_warnings(warehouse):
    where = {"year": 2020, "size_class": "large", "is_selected": True}
    warning = warehouse.one("abundance_estimates", "messy-tags", **where)["warning"]
    assert "repeat a tag number" in warning
    assert "few recaptures" in warning


def test_no_recaptures_gives_a_reason_and_stops_no_other_year(warehouse):
    year = warehouse.one("escapement", "messy-tags", year=2021)
    assert year["escapement"] is None
    assert "recaptured" in year["reason"]


def test_tag_loss_sex_errors_sulking_and_passage(warehouse):
    loss = warehouse.one("tag_loss", "messy-tags", size_class="large")
    assert (loss["recaptured"], loss["lost"], loss["misread"]) == (5, 3, 1)
    sexes = warehouse.one("sex_misidentification", "messy-tags", size_class="small")
    assert (sexes["compared"], sexes["males_called_female"], sexes["error_rate"]) == (1, 1, 1)
    assert warehouse.one("sulking_times", "messy-tags")["sulk_days"] == 2.5
    passage = warehouse.one("passage_dates", "messy-tags")
    assert (passage["site"], passage["mean_date"]) == ("Upper", date(2020, 6, 15))
    assert passage["se_days"] == approx(5)


@scenario
def tallies(office):
    office.settings(
        "fin-clips",
        mark_recapture={"batch_marks": {25: "left", 27: "right", 29: "left"}, "also": ["darroch"]},
    )
    office.settings("two-stocks", mark_recapture={"assigned_stock": "River"})
    office.settings("dropouts", mark_recapture={"dropout": {"dropped": 11, "tagged": 50}})
    office.settings("downstream", size_classes=CLASSES)
    for stock in ("whole-catch", "catch-and-asl", "never-measured"):
        office.settings(stock, size_classes=CLASSES)
    office.load(
        "releases",
        """
        stock,stat_week,assigned_stock,length,tag,n_fish
        fin-clips,25,,,,40
        fin-clips,26,,,,60
        fin-clips,27,,,,200
        fin-clips,29,,,,300
        two-stocks,25,river,,,30
        two-stocks,25,lake,,,70
        two-stocks,25,,,,20
        two-stocks,26,river,,,80
        two-stocks,26,lake,,,20
        dropouts,,,,,999
        downstream,,,800,,299
        downstream,,,800,T1,1
        downstream,,,500,,100
        whole-catch,,,500,,400
        whole-catch,,,800,,600
        catch-and-asl,,,500,,400
        catch-and-asl,,,800,,600
        never-measured,,,500,,400
        never-measured,,,800,,600
        """,
        year=2020,
    )
    office.load(
        "inspections",
        """
        stock,stat_week,batch_mark,marked,length,source,n_fish
        fin-clips,26,left,,,,10
        fin-clips,26,,,,,90
        fin-clips,28,right,,,,20
        fin-clips,28,,,,,380
        fin-clips,30,left,,,,30
        fin-clips,30,,,,,870
        two-stocks,,,yes,,,12
        two-stocks,,,no,,,188
        dropouts,,,yes,,,99
        dropouts,,,no,,,1900
        downstream,,,yes,800,,30
        downstream,,,no,800,,300
        whole-catch,,,yes,500,harvest,20
        whole-catch,,,yes,800,harvest,80
        whole-catch,,,no,500,harvest,24
        whole-catch,,,no,800,harvest,76
        whole-catch,,,no,,harvest,19800
        catch-and-asl,,,yes,500,harvest,20
        catch-and-asl,,,yes,800,harvest,80
        catch-and-asl,,,no,,harvest,19900
        never-measured,,,yes,,,100
        never-measured,,,no,,,900
        """,
        year=2020,
    )
    sample = "length,n_fish\n500,24\n800,76"
    office.load("asl", sample, stock="catch-and-asl", year=2020, source="harvest")
    office.load(
        "censored_tags",
        f"site,tag,sampling_fraction\nCreek,T1,{200 / 2000}",
        stock="downstream",
        year=2020,
    )


def test_a_batch_mark_used_twice_goes_to_the_later_period_that_had_begun(warehouse):
    strata = warehouse.by("stratum", "estimate", "abundance_strata", "fin-clips", method="darroch")
    assert strata == approx({"25": 1000, "27": 4000, "29": 9000})


def test_marks_are_apportioned_to_a_stock_within_their_stratum(warehouse):
    row = warehouse.one("mark_recapture_studies", "two-stocks")
    assert (row["marked"], row["other_stocks"]) == approx((30 + 0.3 * 20 + 80, 104))
    assert row["marked_se"] == approx(sqrt(20 * 0.21 + 20**2 * 0.21 / 100))


def test_one_tag_in_200_of_2000_fish_censors_ten(warehouse):
    large = warehouse.one("mark_recapture_studies", "downstream", size_class="large")
    assert (large["censored"], large["marked"]) == approx((10, 290))
    assert (
        warehouse.one("mark_recapture_studies", "downstream", size_class="small")["marked"] == 100
    )
    fit = warehouse.one("abundance_estimates", "downstream", size_class="large")
    assert fit["estimate"] == approx(chapman(290, 330, 30))


def test_a_sampling_fraction_of_zero_is_refused(office):
    with pytest.raises(EscapementError, match="sampling_fraction"):
        office.load("censored_tags", "year,sampling_fraction\n2020,0", stock="downstream")


def test_dropout_scales_the_estimate_and_adds_its_binomial_variance(warehouse):
    fit = warehouse.one("abundance_estimates", "dropouts")
    n, variance = 19_999, 1000 * 2000 * 900 * 1900 / (100**2 * 101)
    rate_variance = 0.22 * 0.78 / 50
    assert fit["estimate"] == approx(0.78 * n)
    assert fit["se"] ** 2 == approx(0.78**2 * variance + (n**2 - variance) * rate_variance)
    assert "22.0%" in fit["reason"]


def test_a_whole_catch_is_divided_by_its_length_sample(warehouse):
    # The example of Bednarski et al. 2022: 24% of a catch of 20,000 is 4,800 small fish.
    assert study(warehouse, "catch-and-asl", size_class="small") == approx((400, 4800, 20))
    assert study(warehouse, "whole-catch", size_class="small")[1] == approx(0.24 * 19_900 + 20)
    assert "harvest_above" in warehouse.one("escapement", "whole-catch")["reason"]


def test_an_event_with_no_lengths_makes_one_study_of_all_sizes(warehouse):
    assert study(warehouse, "never-measured", size_class="all") == (1000, 1000, 100)
