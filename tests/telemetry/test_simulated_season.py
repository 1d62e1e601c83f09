"""The demo's simulated season, against what its generator knows to have happened."""

import pytest
import yaml

from escapement.examples import EXAMPLES

STOCK = "simulated-sockeye"
TRUTH = yaml.safe_load((EXAMPLES / "simulated" / "truth.yml").read_bytes())


def test_the_dropout_rate(demo):
    dropout = demo.one("dropout_rates", STOCK)
    assert abs(dropout["rate"] - TRUTH["dropout"]) < 2 * dropout["se"]


def test_all_six_fates_occur(demo):
    fates = demo.rows("radio_fates", STOCK)["fate"]
    assert (fates.n_unique(), fates.null_count()) == (6, 0)


def test_the_escapement(demo):
    row = demo.one("escapement", STOCK, year=2022)
    assert row["ci_lower"] < TRUTH["escapement"] < row["ci_upper"]
    assert row["se"] < 0.1 * row["escapement"]


def test_the_spawning_distribution(demo):
    areas = demo.rows("spawning_distribution", STOCK)
    assert set(areas["spawning_area"]) == set(TRUTH["spawner_shares"])
    for area, share, se in areas["spawning_area", "adjusted_proportion", "adjusted_se"].rows():
        assert abs(share - TRUTH["spawner_shares"][area]) < 3 * se


def test_the_timing_of_each_area(demo):
    for area in demo.rows("spawner_timing", STOCK).to_dicts():
        error = area["mean_date"] - TRUTH["spawner_mean_dates"][area["spawning_area"]]
        assert abs(error.days) < 3 * area["sd_days"] / area["n_fish"] ** 0.5


@pytest.mark.parametrize(
    ("sample", "shares", "weighted_by"),
    [("wheels", "wheel_catch_shares", "fish_wheel"), ("catch", "harvest_shares", "harvest")],
)
def test_the_stock_composition(demo, sample, shares, weighted_by):
    groups = demo.rows("stock_composition", STOCK, sample=sample, weighted_by=weighted_by)
    assert groups["proportion"].sum() == pytest.approx(1)
    for group, share, se in groups["reporting_group", "proportion", "se"].rows():
        assert abs(share - TRUTH[shares][group]) < 3 * se


def test_assignments_at_95_percent_agree_with_telemetry_as_often(demo):
    assert demo.rows("genetic_assignments", STOCK)["agrees_with_telemetry"].mean() > 0.95


def test_genetic_mark_recapture_covers_the_run_and_is_not_selected(demo):
    genetic = demo.one("abundance_estimates", STOCK, method="genetic")
    assert genetic["ci_lower"] < TRUTH["run"] < genetic["ci_upper"]
    assert not genetic["is_selected"]
    assert "exploratory" in genetic["reason"]


def test_radio_tagged_fish_are_like_the_rest(demo):
    p_values = demo.rows("radio_tests", STOCK)["p_value"]
    assert (p_values.count(), p_values.min() > 0.01) == (4, True)
