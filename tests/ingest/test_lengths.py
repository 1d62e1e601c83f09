"""Other lengths become mid-eye to fork by a line that is given or fitted."""

import pytest

from harness import scenario

FORKS = [500, 600, 700, 800, 900, 1000]


@scenario
def measured(office):
    pairs = "".join(f"paired,2019,{fork},{10 + 0.9 * fork}\n" for fork in FORKS)
    others = (
        "paired,2019,950,400\npaired,2020,750,\ngiven,2019,750,\ngiven,2020,750,\nbare,2020,750,"
    )
    office.load("asl", f"stock,year,FL,MEF\n{pairs}{others}")
    office.load(
        "releases", "length\n40", stock="given", year=2021, length_unit="cm", length_type="caf"
    )
    office.settings(
        "given",
        lengths={"fork": {"intercept": 1.446, "slope": 0.898}, "caf": {"slope": 1.2}},
        size_classes={"small": 0, "large": 660},
        years={2020: {"lengths": {"fork": {"slope": 0.8}}}},
    )


def test_a_line_from_the_settings_converts_and_classes_the_fish(warehouse):
    lengths = warehouse.by("year", "length_mef_mm", "fish", "given")
    assert lengths == pytest.approx({2019: 1.446 + 0.898 * 750, 2020: 600, 2021: 480})
    assert warehouse.by("year", "size_class", "fish", "given")[2019] == "large"


def test_a_line_fitted_to_paired_lengths_serves_other_years_and_ignores_a_slip(warehouse):
    line = warehouse.one("length_conversions", "paired", year=2020)
    assert (line["basis"], line["n_pairs"], line["n_outliers"]) == ("fitted", 6, 1)
    assert (line["intercept"], line["slope"]) == pytest.approx((10, 0.9))
    assert warehouse.one("fish", "paired", year=2020)["length_mef_mm"] == pytest.approx(685)
    assert warehouse.one("fish", "paired", length_fork_mm=950)["length_mef_mm"] == 400


def test_with_no_line_the_length_is_unknown_and_the_reason_is_given(warehouse):
    assert warehouse.one("fish", "bare")["length_mef_mm"] is None
    assert "lengths.fork" in warehouse.one("length_conversions", "bare")["reason"]
