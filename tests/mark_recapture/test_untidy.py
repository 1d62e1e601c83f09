"""Blanks, gaps, strays and muddled tags. Each year of a stock is one fault in a known study."""

from math import sqrt

import polars as pl
import pytest
from pytest import approx

from harness import scenario

CLASSES = {"medium": 0, "large": 660}


def chapman(marked, inspected, recaptured):
    return (marked + 1) * (inspected + 1) / (recaptured + 1) - 1


def load(office, kind, stock, header, years):
    rows = [f"{year},{row}" for year, own in years.items() for row in own]
    office.load(kind, "\n".join([f"year,{header}", *rows]), stock=stock)


def estimate(warehouse, stock, year, **where):
    fits = warehouse.rows("abundance_estimates", stock, year=year, is_selected=True, **where)
    return fits["estimate"].sum() if fits.height else None


def warned(warehouse, stock, year):
    return set(warehouse.warnings(stock, year=year, subject="mark_recapture"))


def noted(warehouse, stock, year):
    return set(warehouse.rows("caveats", stock, year=year, level="note")["code"])


WHOLE = chapman(400, 400, 40)
A, B, C = ([f"{site},,yes,20", f"{site},,no,180"] for site in "ABC")
WEEKS = ["A,30,yes,10", "A,30,no,90", "B,30,yes,10", "B,30,no,90", "A,31,yes,10", "A,31,no,90"]
HANDED_IN = [f"Hole {i},,yes,2" for i in range(6)]
# Year: the marks, the inspections, the estimate and the warnings.
TALLIES = {
    2000: ([400], A + B, WHOLE, set()),
    2001: ([400], [",,no,360", ",,yes,"], None, {"blank_tally"}),
    2002: ([400], [",,no,", ",,yes,40"], None, {"blank_tally"}),
    2003: ([300, "ND"], A + B, None, {"blank_tally"}),
    2004: ([400], [*A, *B, "C,,yes,20", "C,,no,ND"], WHOLE, {"blank_tally"}),
    2005: ([400], [*A, *B, "C,,yes,", "C,,no,180"], WHOLE, {"blank_tally"}),
    2006: ([400], [",,yes,40", "A,,no,180", "B,,no,"], None, {"blank_tally"}),
    2007: ([400], [",,yes,40", ",,no,360", ",,unk,100"], WHOLE, {"unknown_marks"}),
    2008: ([400], [*A, *B, "A,,unk,1"], WHOLE, set()),
    2009: ([400], [*A, *B, "C,,yes,20"], WHOLE, {"recaptures_without_catch"}),
    2010: ([400], [*A, *B, "C,,yes,1"], chapman(400, 401, 41), set()),
    2011: ([400], [*A, *B, "C,,yes,6", "C,,no,0"], chapman(400, 406, 46), None),
    2012: (
        [400],
        [*A, *B, "C,,no,180"],
        chapman(400, 580, 40),
        {"stratum_without_recaptures", "one_test_of_pooling"},
    ),
    2013: (
        [400],
        [*A, "B,,yes,20", "Bee,,no,180"],
        WHOLE,
        {"recaptures_without_catch", "stratum_without_recaptures", "one_test_of_pooling"},
    ),
    2014: ([400], [*WEEKS, "A,32,yes,10"], chapman(400, 310, 40), {"recaptures_without_catch"}),
    2015: ([400], [*A, *B, "B,,no,180"], chapman(400, 580, 40), {"repeated_tallies"}),
    2016: ([400], [], None, set()),
    2017: ([], A + B, None, {"unused_rows"}),
    2018: ([50], [",,yes,1", ",,no,39"], chapman(50, 40, 1), {"few_recaptures"}),
    # Tags handed in from many places, and as many places where two fish were seen.
    2019: ([400], A + B + HANDED_IN, chapman(400, 412, 52), {"recaptures_without_catch"}),
    2020: (
        [400],
        A + B + HANDED_IN[:3] + [f"Pool {i},,no,2" for i in range(27)],
        chapman(400, 460, 46),
        set(),
    ),
}


@scenario
def tallies(office):
    marks, inspections = ({year: row[i] for year, row in TALLIES.items()} for i in (0, 1))
    load(office, "releases", "untidy-tallies", "n_fish", marks)
    load(office, "inspections", "untidy-tallies", "site,stat_week,marked,n_fish", inspections)


@pytest.mark.parametrize("year", TALLIES)
def test_a_gap_in_the_tallies_voids_or_is_left_out_and_is_said(warehouse, year):
    *_, expected, warnings = TALLIES[year]
    assert estimate(warehouse, "untidy-tallies", year) == approx(expected)
    assert warnings in (None, warned(warehouse, "untidy-tallies", year))


def test_histories_that_rest_on_a_blank_are_unknown(warehouse):
    histories = warehouse.by("history", "n_fish", "capture_histories", "untidy-tallies", year=2001)
    assert histories == {"01": 360, "10": None, "11": None}


def test_what_does_little_harm_is_a_note(warehouse):
    assert "unknown_marks" in noted(warehouse, "untidy-tallies", 2008)
    assert "unused_rows" in noted(warehouse, "untidy-tallies", 2016)


def test_one_recapture_has_the_exact_interval(warehouse):
    fit = warehouse.one("abundance_estimates", "untidy-tallies", year=2018)
    assert (fit["ci_lower"], fit["ci_upper"]) == (397, 79_040)


def numbers(first, last, color=""):
    return [f"{n},{color},1" for n in range(first, last + 1)]


UNMARKED = [",,360"]
TWO_COLORS = numbers(1, 200, "yellow") + numbers(1, 200, "red")
# Year: the releases, the marked fish inspected, the censored tags, M, C and R, and the warnings.
TAGS = {
    1990: (numbers(5001, 5400), numbers(5001, 5040), [], (400, 400, 40), set()),
    1991: (
        numbers(6001, 6400),
        numbers(6001, 6040) + numbers(5101, 5120),
        numbers(5201, 5230),
        (400, 420, 40),
        {"tags_of_other_years"},
    ),
    # A number that no earlier year put out is misread.
    1992: (
        numbers(7001, 7400),
        numbers(7001, 7039) + numbers(8001, 8001),
        [],
        (400, 400, 40),
        set(),
    ),
    1993: (
        numbers(8001, 8300),
        numbers(8001, 8030) + numbers(8301, 8310),
        [],
        (300, 400, 40),
        {"unmatched_recaptures"},
    ),
    1994: (
        TWO_COLORS,
        numbers(1, 20, "yellow") + numbers(1, 20, "red"),
        numbers(50, 50, "red") + numbers(50, 50, "yellow") + numbers(1, 1, "red"),
        (398, 400, 40),
        set(),
    ),
    1995: (TWO_COLORS, numbers(1, 20) * 2, [], (400, 400, 40), set()),
    1996: (numbers(1, 400, "green"), numbers(1, 40), numbers(99, 99), (399, 400, 40), set()),
    1997: (numbers(1, 400), numbers(1, 40, "blue"), [], (400, 400, 40), set()),
    1998: (
        numbers(1, 400, "pink"),
        numbers(1, 40, "pink") + numbers(31, 50, "green"),
        [],
        (400, 420, 40),
        {"tags_of_other_years"},
    ),
    1999: (
        numbers(1, 200) * 2,
        numbers(1, 20, "yellow") + numbers(1, 20, "red"),
        [],
        (200, 400, 40),
        {"repeated_releases"},
    ),
    2000: (numbers(1, 400), numbers(1, 40) * 2, [], (400, 400, 40), {"repeated_inspections"}),
    2001: (["yellow,,400"], ["yellow,,40"], ["yellow,,1"] * 40, (360, 400, 40), set()),
    2002: (["red,,400"], ["red,,40", "yellow,,20"], [], (400, 420, 40), {"tags_of_other_years"}),
    2003: (
        numbers(1, 400),
        numbers(1, 40),
        numbers(9001, 9020),
        (380, 400, 40),
        {"unmatched_censored"},
    ),
    2004: (numbers(1, 400), numbers(1, 40), [",,ND"], (400, 400, 40), {"blank_censored"}),
    # With no list of this year's tags, a number cannot be told from an old one.
    2005: ([",,400"], numbers(1, 40), [], (400, 400, 40), set()),
}


@scenario
def tags(office):
    for i, kind in enumerate(("releases", "inspections", "censored_tags")):
        rows = {year: row[i] + UNMARKED * (kind == "inspections") for year, row in TAGS.items()}
        load(office, kind, "untidy-tags", "tag,tag_color,n_fish", rows)


@pytest.mark.parametrize("year", TAGS)
def test_a_tag_names_one_fish_of_one_year(warehouse, year):
    *_, totals, warnings = TAGS[year]
    assert estimate(warehouse, "untidy-tags", year) == approx(chapman(*totals))
    assert warned(warehouse, "untidy-tags", year) == warnings


# Runs of 2,000 and 10,000, which only weekly strata tell apart.
MARKS = ["25,,,,200", "26,,,,400"]
CATCH = ["30,,,,25,40", "30,,,,,360", "31,,,,26,160", "31,,,,,3840"]
STRAYS = {2001: "{},early,,,", 2002: "{},,Elsewhere,,", 2003: "{},,,large,"}


@scenario
def strays(office):
    office.settings("stray-rows", size_classes=CLASSES)
    marks = {year: [*MARKS, stray.format(26) + "1"] for year, stray in STRAYS.items()}
    catch = {year: [*CATCH, stray.format(31) + ",1"] for year, stray in STRAYS.items()}
    catch[2002] = [row.replace(",,,,", ",,Lake,,") for row in catch[2002]]
    catch[2003].append("31,,,large,26,1")
    header = "stat_week,stratum,site,size_class"
    load(office, "releases", "stray-rows", f"{header},n_fish", marks)
    load(office, "inspections", "stray-rows", f"{header},release_stratum,n_fish", catch)


@pytest.mark.parametrize("year", STRAYS)
def test_a_stray_row_does_not_change_the_design(warehouse, year):
    fit = warehouse.one("abundance_estimates", "stray-rows", year=year, is_selected=True)
    assert (fit["size_class"], fit["method"]) == ("all", "darroch")
    assert fit["estimate"] == approx(12_000, rel=0.005)
    assert not warned(warehouse, "stray-rows", year)


@scenario
def classes(office):
    dropout = {"dropout": {"dropped": 11, "tagged": 50}}
    office.settings(
        "tagged-classes",
        size_classes={"small": 0, "medium": 400, "large": 660},
        years={2001: {"mark_recapture": dropout}, 2005: {"mark_recapture": dropout}},
    )
    marks = ["large,300", "medium,100"]
    large, medium = ["large,no,360", "large,yes,40"], ["medium,no,180", "medium,yes,20"]
    both = [f"{size},{row}" for size in CLASSES for row in ("no,1600", "yes,400")]
    years = {
        2001: (["large,2000", "medium,2000"], both),
        2002: ([*marks, "all,400"], [*large, *medium, "all,no,540", "all,yes,60"]),
        2003: (marks, [*large, "medium,no,", "medium,yes,20"]),
        2004: (["large,300", "medium,"], large + medium),
        2006: (marks, [*large, "medium,no,400"]),
    }
    for i, (kind, header) in enumerate((("releases", ""), ("inspections", "marked,"))):
        rows = {year: own[i] for year, own in years.items()}
        load(office, kind, "tagged-classes", f"size_class,{header}n_fish", rows)
    censored = "year,size_class,n_fish\n2002,jumbo,5\n2005,large,5"
    office.load("censored_tags", censored, stock="tagged-classes")


def test_one_dropout_rate_for_two_classes_is_one_error(warehouse):
    n, variance = chapman(2000, 2000, 400), 2001**2 * 1600**2 / (401**2 * 402)
    total = 0.78**2 * 2 * variance + (4 * n**2 - 2 * variance) * 0.22 * 0.78 / 50
    assert warehouse.one("escapement", "tagged-classes", year=2001)["se"] == approx(sqrt(total))


def test_a_total_is_not_added_to_its_classes(warehouse):
    expected = chapman(300, 400, 40) + chapman(100, 200, 20)
    assert estimate(warehouse, "tagged-classes", 2002) == approx(expected)


def test_a_blank_voids_only_what_rests_on_it(warehouse):
    large = chapman(300, 400, 40)
    assert estimate(warehouse, "tagged-classes", 2003, size_class="large") == approx(large)
    assert estimate(warehouse, "tagged-classes", 2003, size_class="medium") is None
    assert "medium" in warehouse.warnings("tagged-classes", year=2003)["blank_tally"]
    assert estimate(warehouse, "tagged-classes", 2004, size_class="medium") == approx(large / 2)


def test_a_class_by_proportion_is_checked_against_its_own_tags(warehouse):
    assert warned(warehouse, "tagged-classes", 2006) == {
        "proportion_against_tags",
        "no_dropout_rate",
    }


def test_unused_censored_tags_and_settings_are_listed(warehouse):
    assert "jumbo" in warehouse.warnings("tagged-classes", year=2002)["unused_rows"]
    assert noted(warehouse, "tagged-classes", 2005) >= {"unused_rows", "unused_setting"}
    codes = warehouse.rows("caveats", "tagged-classes", subject="mark_recapture")
    assert codes.filter(pl.col("code") == "unused_setting")["year"].to_list() == [2005]


LISTED = [f"{n},yes,carcass,1" for n in range(1, 41)]
# A stock's recaptures, as tag, marked, gear and n_fish, and its warning.
MISPLACED = {
    "stray-word": ([*LISTED, "clean,yes,carcass,20"], "unmatched_recaptures"),
    "stray-tally": ([*LISTED, ",yes,carcass,40"], "repeated_recaptures"),
    "stray-gear": (
        [*LISTED, *(f"{n},yes,angler,1" for n in range(41, 61))],
        "recaptures_without_catch",
    ),
    "stray-year": (LISTED[:32], "recaptures_in_other_year"),
}


@scenario
def stray_recaptures(office):
    marks = [f"{stock},{n}" for stock in MISPLACED for n in range(1, 401)]
    office.load("releases", "\n".join(["stock,tag", *marks]), year=2020)
    seen = [
        f"{s},2020,{row}"
        for s, (rows, _) in MISPLACED.items()
        for row in [*rows, ",no,carcass,360"]
    ]
    seen += [f"stray-year,2002,{row}" for row in LISTED[32:]]
    office.load("inspections", "\n".join(["stock,year,tag,marked,gear,n_fish", *seen]))


@pytest.mark.parametrize("stock", MISPLACED)
def test_recaptures_that_are_not_of_the_sample_are_said(warehouse, stock):
    assert MISPLACED[stock][1] in warned(warehouse, stock, 2020)
