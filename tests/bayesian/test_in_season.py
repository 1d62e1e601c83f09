import numpy as np
import polars as pl
import pytest
from benchmarks.bayesian_coverage import weekly_fits
from benchmarks.seasons import FIRST_WEEK, simulated_season
from pytest import approx

from escapement.estimators.estimate import Estimate, NotEstimable
from escapement.estimators.projection import project_run
from harness import scenario

SEASON = simulated_season(np.random.default_rng(7))
DROPOUT = {"dropped": 11, "tagged": 50}


def load_season(office, last_week):
    """The simulated season as it was known by a week, with five earlier years at the fish wheel."""
    office.settings(
        "weekly",
        in_season={"enabled": True, "dropout": DROPOUT},
        bayesian={"draws": 400},
    )
    known = SEASON.known_by(last_week)
    releases = known.filter(sample="marked").select("n_fish", stat_week="release_stratum")
    inspections = known.filter(pl.col("sample") != "marked").select(
        "release_stratum", "n_fish", stat_week="recovery_stratum"
    )
    office.load("releases", releases, stock="weekly", year=2020)
    office.load("inspections", inspections, stock="weekly", year=2020)
    rng = np.random.default_rng(1)
    counts = [
        {"year": year, "stat_week": week, "count": round(4000 * share)}
        for year in range(2015, 2020)
        for week, share in enumerate(np.diff(simulated_season(rng).timing, prepend=0), FIRST_WEEK)
    ]
    office.load("counts", pl.DataFrame(counts), stock="weekly", method="fish_wheel")


@scenario
def whole_season(office):
    load_season(office, last_week=37)


@scenario
def first_weeks(office):
    for stock in ("weekly-mixed", "weekly-unmixed", "weekly-empty"):
        office.settings(stock, in_season={"enabled": True}, mark_recapture={"dropout": DROPOUT})
    office.load(
        "releases",
        """
        stock,stat_week,n_fish
        weekly-mixed,25,200
        weekly-mixed,26,199
        weekly-mixed,,3
        weekly-unmixed,25,200
        weekly-unmixed,26,200
        weekly-empty,25,200
        """,
        year=2020,
    )
    office.load(
        "inspections",
        """
        stock,stat_week,release_stratum,n_fish
        weekly-mixed,26,25,20
        weekly-mixed,26,26,19
        weekly-mixed,26,,960
        weekly-unmixed,26,25,40
        weekly-unmixed,26,26,2
        weekly-unmixed,26,,900
        weekly-empty,26,,50
        """,
        year=2020,
    )


def test_each_week_from_the_first_catch_has_an_estimate_near_the_truth(warehouse):
    weeks = warehouse.rows("in_season_estimates", "weekly")
    assert weeks["stat_week"].to_list() == list(range(27, 38))
    for week in weeks.filter(pl.col("stat_week") >= 29).to_dicts():
        assert week["method"] == "bayesian"
        assert week["estimate"] == approx(SEASON.so_far[week["stat_week"]], abs=3 * week["se"])
        assert week["projection"] == approx(week["estimate"] / week["proportion_passed"])
        assert week["projection"] == approx(SEASON.run, abs=3 * week["projection_se"])
        assert week["timing_years"] == 5


def test_later_data_never_changes_an_earlier_week(warehouse, office, built):
    load_season(office, last_week=30)
    then = built(office.workspace).rows("in_season_estimates", "weekly")
    assert then["estimate"].count() >= 3
    assert then.equals(warehouse.rows("in_season_estimates", "weekly").head(4))


def test_with_no_bayesian_fit_the_pooled_estimate_is_used_if_a_test_allows(warehouse):
    week = warehouse.one("in_season_estimates", "weekly-mixed")
    assert week["method"] == "chapman"
    assert week["estimate"] == approx((400 * 1000 / 40 - 1) * 39 / 50)
    assert "two strata" in week["reason"]
    assert week["projection"] is None
    assert "No earlier year" in week["note"]
    assert "3 fish have no week" in week["note"]


@pytest.mark.parametrize(
    ("stock", "reason"), [("weekly-unmixed", "No test allows"), ("weekly-empty", "No marked fish")]
)
def test_a_week_with_no_sound_estimate_says_why(warehouse, stock, reason):
    week = warehouse.one("in_season_estimates", stock)
    assert (week["method"], week["estimate"]) == (None, None)
    assert reason in week["reason"]


def test_intervals_cover_the_truth_in_simulated_seasons():
    """With true coverage of 95%, under 16 of 20 happens 3 times in 1,000."""
    fits = weekly_fits(20, weeks=[33], draws=300)
    assert fits.select(pl.col("so_far").is_between("ci_lower", "ci_upper").sum()).item() >= 16


def test_a_projection_carries_both_errors_and_needs_enough_of_the_run():
    run = project_run(Estimate(1000, 100, 900, 1200), [0.2, 0.3])
    assert (run.value, run.se) == approx((4000, 4000 * (0.01 + 1.5 * 0.005 / 0.0625) ** 0.5))
    assert run.ci_lower == 900
    assert project_run(Estimate(1000, 100), [0.5]) == Estimate(2000)
    with pytest.raises(NotEstimable, match="too little"):
        project_run(Estimate(1000, 100), [0.0, 0.02])
