"""Appendix I of the Taku plan, from files to the selected estimate.

Each season holds its expected counts, so the tests' outcomes are certain and the truth is known.
With few recaptures a week the prior pulls the capture rates together, so a Bayesian estimate is off
by a part of its standard error. `benchmarks.bayesian_pull` measures that over random seasons.
"""

from itertools import product

import numpy as np
import polars as pl
import pytest
from benchmarks.bayesian_pull import errors
from pytest import approx

from harness import scenario

RUN = dict(enumerate(16_000 * np.array([1, 2, 3, 3.5, 3, 2, 1]), 26))
# The plan puts the length at the K-S maximum with the large fish, so few fish have that length.
LENGTHS = {450: 0.475, 480: 0.025, 550: 0.25, 580: 0.25}
TRAVEL = (0.5, 0.5)
STAYING = 0.8
# The plan's regression of mid-eye to fork on cleithral arch to fork length.
INTERCEPT, SLOPE = 1.90, 1.15
DESIGNS = {
    "appendix-even": (False, False),
    "appendix-by-size": (True, False),
    "appendix-by-time": (False, True),
    "appendix-by-both": (True, True),
}


def expected_season(stock, is_selective, varies):
    """Rows of the three kinds, and the fish that stayed in the run."""
    releases, inspections, sample, truth = [], [], [], 0
    for week, length in product(RUN, LENGTHS):
        fish = RUN[week] * LENGTHS[length]
        tags = round(fish * (0.02 if varies and week < 29 else 0.05))
        releases += [(stock, week, length, tags)]
        truth += fish - tags + STAYING * tags
        for when, share in enumerate(TRAVEL, week):
            rate = 0.25 if varies and when < 29 else 0.1
            rate *= share * (0.4 if is_selective and length < 500 else 1)
            recaptured, unmarked = round(tags * STAYING * rate), round((fish - tags) * rate)
            inspections += [(stock, when, week, length, recaptured)]
            inspections += [(stock, when, None, None, unmarked)]
            cleithral = (length + 1 - INTERCEPT) / SLOPE
            sample += [(stock, round(cleithral), round((recaptured + unmarked) / 10))]
    return releases, inspections, sample, truth


@scenario
def four_roads(office):
    seasons = [expected_season(stock, *design) for stock, design in DESIGNS.items()]
    for stock in DESIGNS:
        office.settings(
            stock,
            mark_recapture={"stratified": "bayesian", "dropout": {"dropped": 100, "tagged": 500}},
            bayesian={"draws": 400},
            lengths={"caf": {"intercept": INTERCEPT, "slope": SLOPE}},
        )

    def rows(kind, *columns):
        cells = [row for season in seasons for row in season[kind]]
        return pl.DataFrame(cells, ["stock", *columns, "n_fish"], orient="row")

    office.load("releases", rows(0, "stat_week", "length"), year=2020)
    inspections = rows(1, "stat_week", "release_stratum", "length")
    office.load("inspections", inspections, year=2020, source="harvest")
    office.load("asl", rows(2, "length"), year=2020, source="harvest", length_type="caf")


@scenario
def a_fit_that_fails(office):
    """Every other release vanishes, which the model cannot explain."""
    office.settings(
        "appendix-misfit", mark_recapture={"stratified": "bayesian"}, bayesian={"draws": 100}
    )
    weeks = range(26, 36)
    releases = pl.DataFrame({"stat_week": weeks, "n_fish": 400})
    cells = [(week + lag, week, 40) for week in weeks[:8:2] for lag in range(3)]
    cells += [(week, None, 2000) for week in weeks]
    inspections = pl.DataFrame(cells, ["stat_week", "release_stratum", "n_fish"], orient="row")
    office.load("releases", releases, stock="appendix-misfit", year=2020)
    office.load("inspections", inspections, stock="appendix-misfit", year=2020)


@pytest.mark.parametrize(
    ("stock", "method", "n_fits"),
    [
        ("appendix-even", "chapman", 0),
        ("appendix-by-size", "size_stratified", 0),
        ("appendix-by-time", "bayesian", 1),
        ("appendix-by-both", "bayesian", 2),
    ],
)
def test_the_tests_choose_the_road_and_it_finds_the_run(warehouse, stock, method, n_fits):
    selected = warehouse.one("abundance_estimates", stock, is_selected=True)
    assert selected["method"] == method
    truth = expected_season(stock, *DESIGNS[stock])[3]
    assert selected["ci_lower"] < truth < selected["ci_upper"]
    if not n_fits:
        assert selected["estimate"] == approx(truth, rel=0.03)
    assert warehouse.rows("bayesian_fits", stock).height == n_fits


def test_over_random_seasons_of_that_size_the_pull_is_small():
    """Errors have an SD of 3%, so the mean of 12 has one of 0.9%. Pooling is 17% high."""
    seasons = errors(248_000, n_seasons=12, draws=200)
    assert abs(seasons["error"].mean()) < 0.03
    assert seasons["covered"].sum() >= 9


def test_size_parts_are_summed_and_share_the_error_of_the_dropout_rate(warehouse):
    """Each part is in proportion to the share that stayed, whose CV is sqrt(100 / 400 / 501)."""
    parts = warehouse.rows("bayesian_fits", "appendix-by-both")
    total = warehouse.one("abundance_estimates", "appendix-by-both", method="bayesian")
    estimate, sd = parts["estimate"].sum(), total["se"]
    covariance = parts["estimate"].product() * 100 / 400 / 501
    assert sd**2 - (parts["se"] ** 2).sum() == approx(2 * covariance, rel=0.3)
    assert [total[column] for column in ("estimate", "ci_lower", "ci_upper")] == approx(
        [estimate, estimate - 1.96 * sd, estimate + 1.96 * sd]
    )
    assert warehouse.rows("weekly_abundance", "appendix-by-both")["estimate"].sum() == approx(
        estimate
    )


def test_weekly_abundance_and_timing_follow_the_run(warehouse):
    """The run is symmetric about the middle of week 29, and takes half a week to the fishery."""
    weeks = warehouse.rows("weekly_abundance", "appendix-by-time")
    passing = np.convolve(list(RUN.values()), TRAVEL)
    assert weeks["estimate"].to_numpy() == approx(passing, rel=0.2)
    fit = warehouse.one("bayesian_fits", "appendix-by-time")
    assert (fit["median_passage"], fit["mean_lag"]) == approx((30, 0.5), abs=0.15)


def test_a_fit_that_fails_its_checks_is_never_selected(warehouse):
    row = warehouse.one("abundance_estimates", "appendix-misfit", method="bayesian")
    assert not row["is_selected"]
    assert "failed its checks" in row["reason"]
