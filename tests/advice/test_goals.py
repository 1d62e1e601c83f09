import numpy as np
import pytest
from pytest import approx

from escapement.errors import EscapementError
from harness import scenario

WIDE = [100 * n for n in range(1, 12)]
NARROW = [500 + 10 * n for n in range(11)]


@scenario
def goals(office):
    series = [
        ("goal-weir", "weir", WIDE),
        ("goal-aerial", "aerial", WIDE),
        ("goal-steady", "weir", NARROW),
        ("goal-fished", "weir", NARROW),
        ("goal-young", "weir", WIDE[:4]),
    ]
    counts = [f"{s},{2000 + i},{m},{n}" for s, m, ns in series for i, n in enumerate(ns)]
    office.load("counts", "\n".join(["stock,year,method,count", *counts]))
    rates = {"goal-weir": 10, "goal-steady": 10, "goal-fished": 900}
    harvests = [f"{stock},{year},{n}" for stock, n in rates.items() for year in range(2000, 2011)]
    office.load("harvest", "\n".join(["stock,year,harvest", *harvests]))
    office.load(
        "goals",
        """
        stock,first_year,last_year,method,size_class,lower,upper
        goal-weir,2001,,,,300,400
        goal-weir,2005,2008,,,700,
        goal-aerial,1990,,aerial,,250,950
        goal-aerial,1990,,,,250,950
        goal-steady,1990,,,large,1,2
        goal-alone,1990,,,,1,2
        """,
    )


def test_each_year_meets_the_goal_of_its_time(warehouse):
    status = warehouse.by("year", "status", "goal_status", "goal-weir")
    assert [status[year] for year in range(2000, 2011)] == [
        *[None, "below", "within", "within", "above"],
        *["below", "within", "within", "within", None, None],
    ]


def test_a_goal_is_judged_only_in_its_own_units(warehouse):
    status = warehouse.by("measure", "status", "goal_status", "goal-aerial", year=2010)
    assert status == {"aerial": "above", "escapement": None}
    year = warehouse.one("goal_status", "goal-steady", year=2010)
    assert year["status"] is None and "large" in year["reason"]


def test_a_goal_alone_is_in_no_other_mart(warehouse):
    assert warehouse.rows("goals", "goal-alone").height == 1
    for mart in ("escapement", "brood_table", "goal_status"):
        assert warehouse.rows(mart, "goal-alone").is_empty()
    assert warehouse.rows("escapement", "goal-aerial", year=1990).is_empty()


@pytest.mark.parametrize(
    ("stock", "series", "tier", "percentiles", "is_applicable"),
    [
        ("goal-aerial", WIDE, 1, [20, 60], None),
        ("goal-weir", WIDE, 2, [15, 65], True),
        ("goal-steady", NARROW, 3, [5, 65], True),
        ("goal-fished", NARROW, 3, [5, 65], False),
    ],
)
def test_percentile_tiers(warehouse, stock, series, tier, percentiles, is_applicable):
    goal = warehouse.one("percentile_goals", stock, is_tier=True)
    assert (goal["tier"], goal["is_applicable"]) == (tier, is_applicable)
    assert [goal["goal_lower"], goal["goal_upper"]] == approx(np.percentile(series, percentiles))
    assert (goal["reason"] is None) == bool(is_applicable)


def test_a_short_series_has_no_percentile_goal(warehouse):
    goal = warehouse.one("percentile_goals", "goal-young", tier=3)
    assert goal["goal_lower"] is None and "Too few years" in goal["reason"]


@pytest.mark.parametrize(
    ("rows", "cause"), [("2000,9,3", "below the lower"), ("2000,1,2\n2000,3,4", "several goals")]
)
def test_impossible_goals_are_refused(office, rows, cause):
    with pytest.raises(EscapementError, match=cause):
        office.load("goals", f"year,lower,upper\n{rows}", stock="bear-creek-coho")


def test_the_stikine_missed_its_goals_when_the_report_says(demo):
    below = demo.rows("goal_status", "stikine-chinook", status="below")
    assert below.filter(measure="escapement")["year"].to_list() == [2009]
    assert below.filter(measure="weir")["year"].to_list() == list(range(2007, 2016))
