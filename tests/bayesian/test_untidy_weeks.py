"""Weekly estimates from files that are late or untidy, and studies that stop in mid-season."""

import polars as pl
import pytest
from pytest import approx

from bayesian.river import TAGS, TRUTH, load_studies, study, wheel_counts
from harness import scenario

LATE = dict.fromkeys(range(32, 36))
LATE_START = study(
    tags=dict.fromkeys(range(25, 29)),
    untagged=dict.fromkeys(range(26, 30)),
    recaptured=dict.fromkeys(range(26, 30)),
)
WEEKLY = {
    "ins-catch-late": study(until=31, untagged={31: None}),
    "ins-censored-week": study(until=29),
    "ins-blank-week": study(until=29, tags={27: "ND"}, recaptured={29: "ND"}),
    "ins-timing-total": study(until=28),
    "ins-timing-sites": study(until=28),
    "ins-timing-typo": study(until=26),
    "ins-stray-week": (study(until=28)[0], [*study(until=28)[1], (34, None, "no", "1")]),
}
STOPPED = {
    "start-late": LATE_START,
    "start-late-no-timing": LATE_START,
    "ins-control": study(until=31),
    "stop-no-timing": study(until=31),
    "stop-part-week": study(until=30, tags={30: 60}, untagged={30: 300}, recaptured={30: 6}),
    "stop-stray-fish": study(
        tags=dict.fromkeys([32, 33]) | {34: 1}, untagged=LATE, recaptured=LATE
    ),
}
WHOLE = {
    "whole-timing": study(),
    "whole-no-timing": study(),
    "whole-early-run": study(),
    "whole-tags-end": study(tags=LATE, recaptured=dict.fromkeys(range(33, 36))),
    "whole-fishery-ends": study(untagged=LATE, recaptured=LATE),
}


@scenario
def weeks_and_seasons(office):
    for stock in WEEKLY:
        site = "Canyon" if stock == "ins-timing-typo" else None
        in_season = {"enabled": True, "timing_site": site}
        office.settings(stock, in_season=in_season, bayesian={"draws": 400})
    load_studies(office, WEEKLY | STOPPED | WHOLE)
    office.load(
        "censored_tags",
        """
        stock,year,stat_week,n_fish
        ins-censored-week,2020,28,100
        ins-blank-week,2020,,50
        """,
    )
    office.load("goals", "year,lower,upper\n2010,90000,150000", stock="ins-control")

    def wheel(stock, first_week=25, site="Lower", size_class="all"):
        return wheel_counts(stock, first_week, site=site, size_class=size_class)

    timed = [
        *WEEKLY,
        "ins-control",
        "start-late",
        "stop-part-week",
        "whole-timing",
        "whole-tags-end",
    ]
    counts = [row for stock in timed for row in wheel(stock)]
    counts += wheel("ins-timing-sites", 28, site="Upper") + wheel("whole-early-run", 28)
    small = wheel("ins-timing-total", size_class="small")
    counts += [row | {"count": row["count"] * (row["stat_week"] < 29)} for row in small]
    office.load("counts", pl.DataFrame(counts), method="fish_wheel")


def week(warehouse, stock, number):
    return warehouse.one("in_season_estimates", stock, stat_week=number)


def test_tags_that_come_in_before_the_catch_still_project_the_run(warehouse):
    late = week(warehouse, "ins-catch-late", 31)
    assert late["projection"] == approx(TRUTH, rel=0.05)
    assert late["pooled_estimate"] == approx(1746 * 5860 / 119 - 1)
    assert "in: 31." in warehouse.warnings("ins-catch-late", subject="in_season")["unknown_catch"]
    assert late["has_warning"]
    assert not week(warehouse, "ins-catch-late", 30)["has_warning"]


def test_weeks_with_no_fish_do_not_wear_down_the_projection(warehouse):
    for number in (30, 34):
        found = week(warehouse, "ins-stray-week", number)
        assert found["projection"] == approx(TRUTH, rel=0.15)
        assert (found["has_warning"], "after week 28" in found["note"]) == (True, True)


def test_censored_tags_come_off_from_their_week(warehouse):
    marked = warehouse.by("stat_week", "marked", "in_season_estimates", "ins-censored-week")
    assert marked == approx({26: 87, 27: 257, 28: 472, 29: 901})
    assert warehouse.warnings("ins-censored-week", subject="in_season") == {}


def test_blanks_and_fish_with_no_week_are_set_aside_and_said(warehouse):
    """Week 27's tags count as untagged fish, and week 29's catch not at all."""
    last = week(warehouse, "ins-blank-week", 29)
    assert (last["marked"], last["inspected"], last["recaptured"]) == (1001 - 170, 2142, 17)
    found = warehouse.warnings("ins-blank-week", subject="in_season")
    assert found.keys() >= {"unknown_releases", "unknown_recaptures"}
    assert (last["undated"], "50 fish have no week" in found["unused_rows"]) == (50, True)


def test_timing_does_not_add_a_class_to_its_total(warehouse):
    """The same fish had passed in both stocks, but for the draws of the travel time."""
    passed = week(warehouse, "ins-catch-late", 28)["proportion_passed"]
    assert passed == approx(sum(list(TAGS.values())[:3]) / sum(TAGS.values()), rel=0.1)
    assert week(warehouse, "ins-timing-total", 28)["proportion_passed"] == approx(passed, rel=0.02)


def test_timing_from_unlike_sites_or_from_none_is_said(warehouse):
    assert "Upper, 3.0 weeks later" in warehouse.warnings("ins-timing-sites")["mixed_timing"]
    assert "Canyon" in warehouse.one("caveats", "ins-timing-typo", code="unused_setting")["text"]


@pytest.mark.parametrize("stock", [*STOPPED, *WHOLE])
def test_only_a_study_that_stops_or_starts_in_mid_season_gives_a_minimum(warehouse, stock):
    assert warehouse.one("escapement", stock, year=2020)["is_minimum"] == (stock in STOPPED)


def test_part_of_a_season_is_not_judged_against_the_goal(warehouse):
    assert warehouse.one("goal_status", "ins-control", year=2020)["status"] is None
    assert "stop in week 31" in " ".join(warehouse.warnings("ins-control").values())
