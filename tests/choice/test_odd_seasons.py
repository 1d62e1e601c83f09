"""Figures that are not what they seem, and sound ones that look like them."""

from datetime import date, timedelta
from math import exp

import polars as pl
import pytest
from pytest import approx

from harness import scenario

BELL = [round(440 * exp(-(((day - 30) / 9) ** 2) / 2)) for day in range(61)]
YEARS = range(2010, 2020)


def table(columns, rows):
    return pl.DataFrame(list(rows), schema=columns.split(), orient="row", infer_schema_length=None)


@scenario
def odd_days(office):
    seasons = {
        ("odd-flood", "weir"): [0 if 26 <= day < 34 else n for day, n in enumerate(BELL)],
        ("odd-pulses", "weir"): [300 if day % 17 in (9, 10, 11) else 0 for day in range(57)],
        ("odd-running", "weir"): [sum(BELL[: day + 1]) for day in range(61)],
        ("odd-twice", "Bear Weir"): BELL,
        ("odd-twice", "Bear River weir"): BELL,
    }
    rows = [
        (stock, site, date(2019, 7, 1) + timedelta(day), n)
        for (stock, site), counts in seasons.items()
        for day, n in enumerate(counts)
    ]
    office.load("counts", table("stock site date count", rows), method="weir")


@scenario
def odd_years(office):
    office.settings("odd-true-zero", years={2014: {"method": "weir", "reason": "A slide."}})
    rows = []
    for year in YEARS:
        weir = 0 if year == 2014 else 5000
        rows += [(stock, year, None, "weir", "", weir) for stock in ("odd-zero", "odd-true-zero")]
        rows += [("odd-cycle", year, None, "weir", "", [200_000, 2000, 900, 300][year % 4])]
        if year <= 2015:
            rows += [("odd-handover", year, None, "weir", "lake", 5000)]
            rows += [(s, year, None, "weir", "", 5000) for s in ("odd-factor", "odd-on-foot")]
        if year >= 2015:
            rows += [("odd-handover", year, None, "sonar", "mile 3", 5100)]
        is_last = year == 2019
        peak = date(year, 8, 15)
        rows += [
            ("odd-factor", year, peak, "aerial", "", 20 if year == 2013 else 1000),
            ("odd-on-foot", year, peak, "foot" if is_last else "aerial", "", 1000),
            ("odd-early", year, date(year, 7, 5), "aerial", "", 50),
        ]
        rows += [] if is_last else [("odd-early", year, peak, "aerial", "", 1000)]
    office.load("counts", table("stock year date method site count", rows))
    runs = table("year estimate", [(year, 50 if year < 2013 else 50_000) for year in YEARS])
    office.load("estimates", runs, stock="odd-thousands", quantity="total_run")
    office.load("goals", "year,lower,upper\n2010,50,120", stock="odd-goal")
    office.load(
        "estimates",
        """
        stock,year,quantity,site,method,size_class,sex,estimate
        odd-inriver,2019,escapement,,,,,7000
        odd-inriver,2019,inriver_run,,,,,5000
        odd-goal,2019,escapement,,,,,80000
        odd-females,2019,escapement,,,,F,2000
        odd-streams,2019,escapement,North,weir,,,3000
        odd-streams,2019,escapement,South,tags,,,2800
        odd-large-run,2017,total_run,,,large,,5000
        odd-large-run,2017,total_run,,,medium,,3000
        odd-large-run,2018,total_run,,,large,,5000
        odd-large-run,2018,total_run,,,medium,,3000
        odd-large-run,2019,total_run,,,large,,5000
        odd-two-series,2019,total_run,,a,large,,5000
        odd-two-series,2019,total_run,,a,medium,,ND
        odd-two-series,2019,total_run,,b,large,,5000
        odd-two-series,2019,total_run,,b,medium,,1000
        odd-two-series,2010,recruits,,a,large,,5000
        odd-two-series,2010,recruits,,a,medium,,ND
        odd-two-series,2010,recruits,,b,large,,5000
        odd-two-series,2010,recruits,,b,medium,,1000
        """,
    )


@pytest.mark.parametrize(
    ("stock", "years", "code", "words"),
    [
        ("flood", [2019], "zeros_in_run", "2019-07-27 to 2019-08-03"),
        ("running", [2019], "running_totals", "cumulative"),
        ("twice", [2019], "repeated_site", "Bear River weir"),
        ("zero", [2014], "outlying_year", "about 5,000"),
        ("thousands", [2010, 2011, 2012], "outlying_year", "The run of 50 is"),
        ("inriver", [2019], "escapement_exceeds_inriver", "5,000"),
        ("goal", [2019], "goal_in_other_units", "upper bound of 120"),
        ("factor", [2016, 2017, 2018, 2019], "outlying_factor", "2013 (an index of 20"),
        ("on-foot", [2019], "uncalibrated_survey", "foot surveys"),
        ("early", [2019], "off_peak_survey", "41 days of the usual peak, 15 August"),
        ("females", [2019], "absent_age", "females alone"),
        ("streams", [2019], "estimates_not_added", "North and South"),
        ("large-run", [2019], "missing_size_class", "most years include large and medium fish"),
    ],
)
def test_an_odd_figure_is_warned_of_in_its_own_years(warehouse, stock, years, code, words):
    found = warehouse.rows("caveats", f"odd-{stock}", level="warning", code=code)
    assert found["year"].to_list() == years
    assert words in found["text"][0]


@pytest.mark.parametrize("stock", ["pulses", "true-zero", "cycle", "handover", "two-series"])
def test_a_sound_figure_is_not(warehouse, stock):
    assert not warehouse.warnings(f"odd-{stock}")


def test_a_whole_series_comes_before_one_with_a_blank(warehouse):
    assert warehouse.one("total_run", "odd-two-series", year=2019)["run"] == 6000
    assert warehouse.one("brood_table", "odd-two-series", brood_year=2010)["recruits"] == 6000


@scenario
def a_fishery_that_opens_in_the_second_year(office):
    office.settings("odd-opening", counts={"harvest_above": ["sport"]})
    counts = "year,count\n2017,10000\n2018,10000\n2019,10000"
    office.load("counts", counts, stock="odd-opening", method="sonar")
    harvest = "year,gillnet,sport\n2017,5000,\n2018,5000,1000\n2019,5000,1000"
    office.load("harvest", harvest, stock="odd-opening")


def test_a_fishery_that_is_blank_before_it_opens_takes_nothing(warehouse):
    escapements = warehouse.by("year", "escapement", "escapement", "odd-opening")
    assert escapements == approx({2017: 10000, 2018: 9000, 2019: 9000})
    assert not warehouse.warnings("odd-opening")
