"""The demo's simulated season, against what happened in it."""

import polars as pl
import yaml
from pytest import approx

from escapement.project import PROJECT

STOCK = "simulated-sockeye"
TRUTH = yaml.safe_load((PROJECT / "examples" / "simulated" / "truth.yml").read_text("utf-8"))


def test_the_postseason_estimate_is_bayesian_by_size_and_holds_the_run(demo):
    selected = demo.one("abundance_estimates", STOCK, year=2022, is_selected=True)
    assert selected["method"] == "bayesian"
    assert selected["ci_lower"] < TRUTH["run"] < selected["ci_upper"]
    assert demo.rows("bayesian_fits", STOCK)["model"].to_list() == ["non_diagonal_dropout"] * 2


def test_the_weekly_estimates_and_projections_follow_the_run(demo):
    weeks = demo.rows("in_season_estimates", STOCK).filter(pl.col("stat_week") >= 30)
    assert weeks.height >= 7
    for week in weeks.to_dicts():
        so_far = sum(n for when, n in TRUTH["run_by_week"].items() if when <= week["stat_week"])
        assert week["estimate"] == approx(so_far, abs=3 * week["se"])
        assert week["projection"] == approx(TRUTH["run"], abs=3 * week["projection_se"])
