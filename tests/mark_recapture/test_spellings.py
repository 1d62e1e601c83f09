"""One study, written down in the ways that field sheets do."""

import pytest
from pytest import approx

from harness import scenario

CLASSES = {"small": 0, "large": 660}


def totals(warehouse, stock, **where):
    row = warehouse.one("mark_recapture_studies", stock, **where)
    return row["marked"], row["inspected"], row["recaptured"]


@scenario
def spellings(office):
    releases = [f"padded-tags,{n:04},,1" for n in range(1, 101)]
    inspections = [f"padded-tags,{n},,,1" for n in range(1, 21)] + ["padded-tags,,,,80"]
    releases += ["tag-on-a-tally,T1,,50"] * 2
    inspections += ["tag-on-a-tally,T1,,,10"] * 2 + ["tag-on-a-tally,,,,80"]
    releases += ["tag-is-a-colour,red,,1", "tag-is-a-colour,blue,,1"] * 50
    inspections += ["tag-is-a-colour,Red,,,1"] * 5 + ["tag-is-a-colour,blue,,,1"] * 15
    inspections += ["tag-is-a-colour,,,,80"]
    releases += ["tag-is-a-flag,,,100"]
    inspections += ["tag-is-a-flag,1,,,1"] * 20 + ["tag-is-a-flag,0,,,1"] * 80
    releases += [f"strata-in-capitals,,{cells}" for cells in ("Early,60", "EARLY,40", "Late,100")]
    inspections += [
        f"strata-in-capitals,,{cells}"
        for cells in ("early,A,20", "early,B,10", "late,a,10", "late,b,30", ",A,270", ",B,570")
    ]
    office.settings("strata-in-capitals", mark_recapture={"also": ["darroch"]})
    office.load("releases", "\n".join(["stock,tag,stratum,n_fish", *releases]), year=2020)
    header = "stock,tag,release_stratum,stratum,n_fish"
    office.load("inspections", "\n".join([header, *inspections]), year=2020)
    office.load("censored_tags", "tag\n50\n050\n3", stock="padded-tags", year=2020)


def test_a_tag_matches_without_its_leading_zeros(warehouse):
    # Tag 50 is censored once, and tag 3 not at all, as it was recaptured.
    assert totals(warehouse, "padded-tags") == (99, 100, 20)
    again = warehouse.rows("capture_histories", "padded-tags", history="11")
    assert again["tag"].to_list() == [f"{n:04}" for n in range(1, 21)]


@pytest.mark.parametrize("stock", ["tag-on-a-tally", "tag-is-a-colour", "tag-is-a-flag"])
def test_a_tag_that_many_fish_share_is_not_one_fish(warehouse, stock):
    assert totals(warehouse, stock) == (100, 100, 20)


def test_a_shared_tag_traces_fish_to_their_batch(warehouse):
    test = warehouse.one("diagnostics", "tag-is-a-colour", test="complete_mixing")
    assert test["statistic"] == approx(2 * 5**2 / 10 + 2 * 5**2 / 40)


def test_strata_match_whatever_their_case(warehouse):
    # 20 x + 10 y = 270 and 10 x + 30 y = 570 unmarked fish for each mark.
    fit = warehouse.one("abundance_estimates", "strata-in-capitals", method="darroch")
    assert fit["estimate"] == approx(100 * (1 + 4.8) + 100 * (1 + 17.4))


@scenario
def a_catch_and_spawners(office):
    stocks = ("catch-subsample", "catch-asl")
    inspections = ["catch-subsample,no,500,harvest,30", "catch-subsample,no,800,harvest,70"]
    inspections += ["catch-subsample,no,,harvest,1900", "catch-asl,no,,harvest,2000"]
    for stock in stocks:
        office.settings(stock, size_classes=CLASSES)
        inspections += [
            f"{stock},{cells}"
            for cells in (
                *("yes,500,harvest,30", "yes,800,harvest,70"),
                *("no,500,escapement,900", "no,800,escapement,100", "yes,500,escapement,50"),
            )
        ]
    releases = [f"{stock},{length},500" for stock in stocks for length in (500, 800)]
    office.load("releases", "\n".join(["stock,length,n_fish", *releases]), year=2020)
    header = "stock,marked,length,source,n_fish"
    office.load("inspections", "\n".join([header, *inspections]), year=2020)
    sample = "length,n_fish\n500,30\n800,70"
    office.load("asl", sample, stock="catch-asl", year=2020, source="harvest")


@pytest.mark.parametrize("stock", ["catch-subsample", "catch-asl"])
def test_a_catch_takes_the_sizes_of_its_own_sample_and_not_the_spawners(warehouse, stock):
    assert totals(warehouse, stock, size_class="large") == approx((500, 0.7 * 2100 + 100, 70))
    assert totals(warehouse, stock, size_class="small") == approx((500, 0.3 * 2100 + 950, 80))
    fit = warehouse.one("abundance_estimates", stock, size_class="large", is_selected=True)
    assert "of no known size" in fit["warning"]
