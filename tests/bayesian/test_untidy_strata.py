"""A postseason fit with a week's figure blank or missing is near the truth, or says why not."""

import pytest
from pytest import approx

from bayesian.river import RECAPTURED, TRUTH, UNTAGGED, load_studies, study
from harness import scenario

LATE = dict.fromkeys(range(31, 36))
STUDIES = {
    "bay-whole": study(),
    "bay-catch-nd": study(untagged={31: "ND"}),
    "bay-catch-absent": study(untagged={31: None}),
    "bay-catch-short": study(untagged={31: 300}),
    "bay-releases-nd": study(tags={30: "ND"}),
    "bay-releases-absent": study(tags={30: None}),
    "bay-recaptures-nd": study(recaptured={31: "ND"}),
    "bay-recaptures-absent": study(recaptured={31: None}),
    "bay-fishery-ends": study(untagged=LATE, recaptured=LATE),
    "bay-no-releases": study(
        tags={28: None, 29: None},
        untagged={week: UNTAGGED[week] + RECAPTURED[week] for week in (29, 30)},
        recaptured={29: None, 30: None},
    ),
}


@scenario
def worn_studies(office):
    for stock in STUDIES:
        office.settings(stock, method="bayesian", reason="A test.", bayesian={"draws": 400})
    office.settings(
        "bay-fishery-ends",
        method="bayesian",
        reason="A test.",
        bayesian={"draws": 400, "ignore_catch": [3]},
    )
    load_studies(office, STUDIES)


def test_a_whole_season_has_no_warning(warehouse):
    assert warehouse.one("bayesian_fits", "bay-whole")["estimate"] == approx(TRUTH, rel=0.05)
    assert warehouse.warnings("bay-whole") == {}


@pytest.mark.parametrize(
    ("stock", "code", "week"),
    [
        ("bay-catch-nd", "unknown_catch", 31),
        ("bay-catch-absent", "unknown_catch", 31),
        ("bay-releases-nd", "unknown_releases", 30),
        ("bay-recaptures-nd", "unknown_recaptures", 31),
    ],
)
def test_an_unknown_figure_is_set_aside_and_said(warehouse, stock, code, week):
    """Week 31 holds a fifth of the run, so taking its figure for 0 or 1 is out by that or more."""
    fit = warehouse.one("bayesian_fits", stock)
    assert fit["estimate"] == approx(TRUTH, rel=0.07)
    assert fit["ci_lower"] < TRUTH < fit["ci_upper"]
    assert f"in: {week}." in warehouse.warnings(stock, subject="bayesian")[code]
    assert warehouse.one("escapement", stock)["escapement"] == fit["estimate"]


@pytest.mark.parametrize(
    ("stock", "code", "words"),
    [
        ("bay-no-releases", "untagged_strata", "no tags count from: 28, 29."),
        ("bay-fishery-ends", "mostly_unfished", "31, 32, 33, 34."),
        ("bay-fishery-ends", "unused_setting", "bayesian.ignore_catch"),
        ("bay-catch-short", "short_catch", "in: 31,"),
        ("bay-releases-absent", "untraced_recaptures", "releases are missing"),
        ("bay-recaptures-absent", "missing_recaptures", "in: 31,"),
    ],
)
def test_a_fault_that_cannot_be_mended_is_named(warehouse, stock, code, words):
    assert words in warehouse.warnings(stock, subject="bayesian")[code]
    assert words in warehouse.one("bayesian_fits", stock)["warning"]
