"""A sample divides the stratum that it was drawn from. What it cannot speak for is unknown."""

from math import sqrt

import polars as pl
import pytest
from pytest import approx

from harness import scenario

# East is 80% of a harvest of 1,000 and 10% of one of 9,000.
EAST = 1700
VARIANCE = 1000 * 900 * 0.16 / 99 + 9000 * 8900 * 0.09 / 99


def taken(harvest, week=28, **where):
    return {"year": 2020, "fishery": "gillnet", "stat_week": week, "harvest": harvest} | where


def sample(east, west, week=28, names=("East", "West"), **where):
    """The tallies of one stratum. A count of None has no row."""
    row = {"year": 2020, "fishery": "gillnet", "stat_week": week} | where
    counts = zip(names, (east, west), strict=True)
    return [row | {"origin": name, "n_fish": n} for name, n in counts if n is not None]


def weeks(**where):
    return [taken(1000, **where), taken(9000, 29, **where)]


def samples(**where):
    return sample(80, 20, **where) + sample(10, 90, 29, **where)


DISTRICTS = [taken(1000, site="D11"), taken(9000, site="D15")]
D11 = sample(80, 20, site="D11")
SIZES = [taken(1000, size_class="small"), taken(9000, size_class="large")]
TWO_YEARS = weeks(year=2019) + weeks()
THREE_WEEKS = [taken(1000, week) for week in (27, 28, 29)]

# Each case is its harvest, its samples, East's share in 2020, and East's warnings.
CASES = {
    "weeks": (weeks(), samples(), EAST, set()),
    "districts": (DISTRICTS, D11 + sample(10, 90, site="d-15"), EAST, set()),
    "sizes": (
        SIZES,
        sample(80, 20, size_class="small") + sample(10, 90, size_class="large"),
        EAST,
        set(),
    ),
    "one-district-undated": (
        [*weeks(site="D11"), *weeks(site="D15")],
        samples(site="D11") + sample(50, 50, None, site="D15"),
        EAST + 5000,
        set(),
    ),
    "undated-row": ([*weeks(), taken(10, None)], samples(), EAST * 1.001, set()),
    "siteless-row": (
        [*DISTRICTS, taken(10)],
        D11 + sample(10, 90, site="D15"),
        EAST * 1.001,
        set(),
    ),
    "nameless-row": ([*weeks(), taken(10, 29, fishery=None)], samples(), EAST + 1, set()),
    "respelt-week": ([taken(1000, fishery="Gill net"), taken(9000, 29)], samples(), EAST, set()),
    "undated-fish": (weeks(), samples() + sample(1, None, None), EAST, set()),
    "sited-fish": (DISTRICTS, sample(15, 83) + sample(2, None, site="D15"), EAST, set()),
    "named-fish": (
        [taken(10000), taken(0, fishery="seine")],
        sample(16, 83, fishery=None) + sample(1, None),
        EAST,
        set(),
    ),
    "unassigned": (weeks(), samples() + sample(30, None, names=("Unassigned", "")), EAST, set()),
    "unsampled-weeks": (weeks(), sample(80, 20), 8000, {"borrowed_shares"}),
    "unsampled-district": (DISTRICTS, D11, 8000, {"borrowed_shares"}),
    "unsampled-size": (SIZES, sample(80, 20, size_class="small"), 8000, {"borrowed_shares"}),
    "thinly-read-week": (weeks(), sample(80, 20) + sample(2, 0, 29), 9800, {"thin_stock_sample"}),
    "respelt-districts": (
        DISTRICTS,
        sample(80, 20, site="District 11") + sample(10, 90, site="District 15"),
        4500,
        {"unweighted_shares"},
    ),
    "half-undated": (weeks(), sample(80, 20) + sample(10, 90, None), 4500, {"unweighted_shares"}),
    "undated-tally": (
        weeks(),
        sample(40, 20) + sample(40, None, None) + sample(10, 90, 29),
        1000 * 40 / 60 + 900,
        {"unused_rows"},
    ),
    "dropped-tally": (
        THREE_WEEKS,
        sample(50, 50, 27) + sample(None, 50) + sample(50, 50, 29),
        1000,
        {"missing_tally"},
    ),
    "unsampled-year": (TWO_YEARS, samples(year=2019), None, {"unsampled_harvest"}),
    "unsampled-fishery": (
        [*weeks(), taken(50000, fishery="seine")],
        samples(),
        None,
        {"unsampled_harvest"},
    ),
    "nameless-fish": (
        [*weeks(), taken(50000, fishery="seine")],
        samples() + sample(1, None, fishery=None),
        None,
        {"unsampled_harvest"},
    ),
    "foreign-sample": (
        [*weeks(), taken(5000, fishery="troll")],
        samples() + sample(100, None, fishery="test seine"),
        None,
        {"unsampled_harvest", "unused_rows"},
    ),
    "blank-week": ([taken(1000), taken("ND", 29)], samples(), None, {"unknown_harvest"}),
    "label-change": (
        TWO_YEARS,
        samples(year=2019) + samples(names=("East Lake", "West")),
        None,
        {"missing_origin"},
    ),
    "new-name": (
        TWO_YEARS,
        samples(year=2019) + samples(names=("Sunrise", "West")),
        None,
        {"missing_origin"},
    ),
    "label-of-one-week": (
        weeks(),
        sample(80, 20) + sample(10, 90, 29, names=("Eats", "West")),
        800,
        {"respelt_origin", "missing_tally"},
    ),
    "lost-neighbour": (
        TWO_YEARS,
        samples(year=2019) + sample(80, None) + sample(10, None, 29),
        10000,
        {"lost_origin"},
    ),
    "blank-origin": (
        THREE_WEEKS,
        sample(50, 50, 27)
        + sample(25, 50)
        + sample(25, None, names=(None, ""))
        + sample(50, 50, 29),
        1000 + 1000 / 3,
        {"unclassified_fish"},
    ),
    "unharvested-year": (weeks(year=2019), samples(year=2019) + samples(), None, {"unused_rows"}),
    "looked-for": (TWO_YEARS, samples(year=2019) + sample(0, 100) + sample(0, 100, 29), 0, set()),
    "one-sample": (
        [taken(5000), taken(5000, fishery="seine")],
        sample(17, 83, fishery=None),
        EAST,
        set(),
    ),
}

# Harvests loaded under East itself.
TERMINAL = [*weeks(), taken(2000, fishery="sport")]
OWN = {
    "own-unsampled-year": (TWO_YEARS, samples(year=2019), None, {"unsampled_harvest"}),
    "own-respelt-fishery": (
        weeks(),
        samples(fishery="drift"),
        None,
        {"unsampled_harvest", "unused_rows"},
    ),
    "own-terminal": (TERMINAL, samples(), EAST + 2000, {"undivided_harvest"}),
    "own-unmixed": (TERMINAL, samples(), EAST + 2000, set()),
    "own-stray-origin": (
        weeks(),
        sample(1, None) + sample(None, 200, names=("", None)),
        10000,
        set(),
    ),
}


def east(case):
    return f"strata-{case}-east"


def mixture(case):
    return east(case) if case in OWN else f"strata-{case}"


@scenario
def strata(office):
    harvests, tallies = [], []
    for case, (harvest, fish, *_) in (CASES | OWN).items():
        unmixed = ["Sport"] if case == "own-unmixed" else []
        composition = {"origins": {"East": east(case)}, "unmixed_fisheries": unmixed}
        office.stocks[mixture(case)] = {"composition": composition}
        harvests += [
            row | {"stock": mixture(case), "harvest": str(row["harvest"])} for row in harvest
        ]
        tallies += [row | {"stock": mixture(case)} for row in fish]
    office.settings("strata-misspelt", composition={"origins": {"Eest": east("misspelt")}})
    harvests += [taken("100") | {"stock": "strata-misspelt"}]
    tallies += [row | {"stock": "strata-misspelt"} for row in sample(80, 20)]
    office.load("harvest", pl.DataFrame(harvests, infer_schema_length=None))
    office.load("asl", pl.DataFrame(tallies, infer_schema_length=None), source="harvest")
    rivers = pl.DataFrame({"stock": [east(case) for case in [*CASES, *OWN, "misspelt"]]})
    office.load(
        "estimates", rivers.with_columns(estimate=1000, se=0), year=2020, quantity="escapement"
    )


@pytest.mark.parametrize("case", CASES | OWN)
def test_a_stocks_share_and_its_warnings(warehouse, case):
    *_, share, warnings = (CASES | OWN)[case]
    assert warehouse.one("total_run", east(case), year=2020)["harvest"] == approx(share)
    found = warehouse.warnings(east(case), year=2020, subject="harvest")
    assert set(found) - {"missing_harvest"} == warnings


@pytest.mark.parametrize("case", ["weeks", "districts", "sizes"])
def test_each_stratum_adds_its_own_variance(warehouse, case):
    assert warehouse.one("annual_harvest", east(case))["se"] == approx(sqrt(VARIANCE))
    origin = warehouse.one("harvest_by_stock", mixture(case), origin=east(case))
    assert (origin["se"], origin["sample_size"]) == approx((sqrt(VARIANCE), 200))


def test_a_week_is_the_sum_of_its_districts(warehouse):
    week = warehouse.one("weekly_harvest_by_stock", mixture("districts"), origin=east("districts"))
    assert (week["harvest"], week["proportion"], week["se"]) == approx((EAST, 0.17, sqrt(VARIANCE)))


def test_a_share_keeps_its_size_classes(warehouse):
    assert warehouse.one("annual_harvest", east("sizes"))["size_classes"] == "large, small"


def test_fisheries_that_share_a_sample_share_its_error(warehouse):
    each = sqrt(5000 * 4900 * 0.17 * 0.83 / 99)
    assert warehouse.rows("annual_harvest", east("one-sample"))["se"].to_list() == approx(
        [each] * 2
    )
    assert warehouse.one("total_run", east("one-sample"))["se"] == approx(2 * each)


def test_warnings_name_the_place_and_the_label(warehouse):
    assert "week 29" in warehouse.warnings(east("unsampled-weeks"))["borrowed_shares"]
    assert "site D15" in warehouse.warnings(east("unsampled-district"))["borrowed_shares"]
    assert "seine" in warehouse.warnings(east("unsampled-fishery"))["unsampled_harvest"]
    assert "East Lake" in warehouse.warnings(east("label-change"))["missing_origin"]


def test_a_label_in_the_settings_that_no_fish_has_warns_its_stock(warehouse):
    assert "eest" in warehouse.warnings(east("misspelt"))["unused_setting"]
