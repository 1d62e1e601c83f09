from datetime import date

import duckdb
import jinja2
import pytest
from pytest import approx

from escapement.project import PROJECT
from harness import scenario


@pytest.mark.parametrize(
    ("year", "week", "sunday"),
    [
        (2014, 23, date(2014, 6, 1)),
        (2015, 23, date(2015, 5, 31)),
        (2016, 23, date(2016, 5, 29)),
        (2022, 21, date(2022, 5, 15)),
        (2017, 2, date(2017, 1, 8)),  # 1 January is a Sunday.
        (2000, 54, date(2000, 12, 31)),  # A leap year that starts on a Saturday.
    ],
)
def test_statistical_weeks_start_as_the_agency_calendars_say(year, week, sunday):
    macros = jinja2.Template((PROJECT / "macros/stat_week.sql").read_text()).module
    assert duckdb.sql(
        f"""select {macros.stat_week("day - 1")}, {macros.stat_week("day")},
        {macros.stat_week_start(year, week)} from (select date '{sunday}' as day)"""
    ).fetchall() == [(week - 1, week, sunday)]


def test_chilkat_sockeye_timing_in_2013(demo):
    timing = demo.one("run_timing", "chilkat-sockeye", year=2013, method="fish_wheel")
    assert (timing["mean_week"], timing["sd_weeks"]) == approx((32.88, 4.35), abs=0.005)
    assert timing["resolution"] == "week"
    assert demo.one("weekly_counts", "chilkat-sockeye", year=2013, stat_week=23)["estimate"] == 9


# The totals printed under Appendices A to D, 1994 to 2013. The weeks of chum in 1995 sum to 460.
PRINTED_TOTALS = {
    "sockeye": "3865 3224 3092 5016 5747 7735 3699 4417 4076 4551 "
    "4366 3692 3169 2751 6412 9052 3504 4940 4096 5961",
    "chinook": "214 139 68 179 137 320 99 172 270 289 185 113 140 122 157 235 140 234 105 197",
    "coho": "1441 1353 444 1056 1071 1697 1423 2550 5090 5299 "
    "1745 1350 4889 1658 3217 2029 1149 1594 1005 1433",
    "chum": "189 460 420 1311 1945 4249 3754 4680 2898 3846 "
    "4277 3125 10563 4967 6770 5049 1369 5517 4401 2550",
}


@pytest.mark.parametrize("species", PRINTED_TOTALS)
def test_chilkat_weekly_catches_sum_to_the_printed_totals(demo, species):
    weeks = demo.rows("weekly_counts", f"chilkat-{species}", method="fish_wheel")
    totals = weeks.select("year", "estimate").group_by("year").sum().sort("year")
    assert totals["estimate"].to_list() == [int(n) for n in PRINTED_TOTALS[species].split()]
    # In 1994 to 1996 the catches end by week 38, and in later years the fall runs go on to week 42.
    short = demo.rows("season_counts", f"chilkat-{species}", method="fish_wheel", is_complete=False)
    assert set(short["year"]) == ({1994, 1995, 1996} if species in ("coho", "chum") else set())


@scenario
def timed_runs(office):
    office.load(
        "counts",
        """
        stock,year,date,stat_week,method,count,effort_hours
        timing-days,2014,2014-06-06,,fish_wheel,10,20
        timing-days,2014,2014-06-07,,fish_wheel,20,10
        timing-days,2014,2014-06-08,,fish_wheel,40,
        timing-days,2014,2014-06-09,,fish_wheel,30,15
        timing-winter,2014,2014-12-31,,weir,10,
        timing-winter,2014,2015-01-01,,weir,10,
        timing-winter,2014,2015-01-02,,weir,10,
        timing-winter,2015,,52,weir,10,
        timing-winter,2015,,1,weir,30,
        timing-empty,2014,2014-06-06,,weir,0,
        timing-both,2014,2014-06-06,,weir,5,
        timing-both,2014,,23,weir,50,
        timing-both,2014,2014-06-08,,weir,7,
        """,
    )


def test_mundys_moments_and_quartiles(warehouse):
    timing = warehouse.one("run_timing", "timing-days")
    assert timing["mean_day"] == approx(157 + 0.2 + 2 * 0.4 + 3 * 0.3)
    assert timing["variance_days"] == approx(0.2 + 4 * 0.4 + 9 * 0.3 - 1.9**2)
    dates = ("first_quartile_date", "median_date", "third_quartile_date", "mean_date")
    assert [timing[column].day for column in dates] == [7, 8, 9, 8]


def test_cpue_uses_only_the_counts_that_give_their_effort(warehouse):
    assert warehouse.by("stat_week", "cpue", "weekly_counts", "timing-days") == {23: 1, 24: 2}
    assert warehouse.one("site_counts", "timing-days")["cpue"] == approx(60 / 45)
    proportions = warehouse.by("stat_week", "cumulative_proportion", "weekly_counts", "timing-days")
    assert proportions == approx({23: 0.3, 24: 1})


def test_a_run_through_new_year_stays_in_order(warehouse):
    assert warehouse.one("run_timing", "timing-winter", year=2014)["mean_date"] == date(2015, 1, 1)
    weeks = warehouse.by("stat_week", "cumulative", "weekly_counts", "timing-winter", year=2015)
    assert weeks == {52: 10, 1: 40}
    assert warehouse.rows("season_counts", "timing-winter")["is_complete"].all()


def test_a_season_of_no_fish_has_no_timing(warehouse):
    timing = warehouse.one("run_timing", "timing-empty")
    assert timing["mean_date"] is None
    assert "zero" in timing["note"]


def test_a_weeks_count_stands_in_place_of_its_days(warehouse):
    assert warehouse.by("stat_week", "estimate", "weekly_counts", "timing-both") == {23: 50, 24: 7}
    season = warehouse.one("season_counts", "timing-both")
    assert (season["estimate"], season["is_complete"]) == (57, True)
