"""Composition across the size classes and events of a tagging study."""

import numpy as np
import polars as pl
from pytest import approx

from escapement.examples import EXAMPLES
from harness import scenario

AGES = ["1.1", "1.2", "1.3", "1.4"]


def _study(stock, released, recaptured, unmarked):
    """Small fish of age 1.2 and large ones of 1.3, as tallies. Each argument counts the two."""

    def rows(counts, **more):
        return [
            {"stock": stock, "year": 2010, "length": length, "age": age, "n_fish": n} | more
            for length, age, n in zip((500, 800), ("1.2", "1.3"), counts, strict=True)
            if n
        ]

    return rows(released), rows(recaptured, marked=True) + rows(unmarked, marked=False)


@scenario
def studies(office):
    office.settings("dependent-classes", size_classes={"small": 0, "large": 660})
    # Each run is of 2,000 small and 2,000 large fish, but dependent-classes, which has 1,000 small.
    events = [
        _study("neither-selects", (200, 200), (40, 40), (360, 360)),
        _study("first-selects", (100, 400), (20, 80), (380, 320)),
        _study("second-selects", (400, 400), (20, 80), (80, 320)),
        _study("both-select", (200, 800), (40, 320), (360, 480)),
        _study("selects-harvested", (400, 400), (20, 80), (80, 320)),
        _study("selects-asl", (400, 400), (20, 80), (80, 320)),
        _study("stray-asl", (100, 400), (20, 80), (380, 320)),
        _study("dependent-classes", (0, 200), (0, 40), (200, 360)),
    ]
    released, inspected = _study("only-selected-aged", (400, 400), (20, 80), (80, 320))
    events.append(([row | {"age": None} for row in released], inspected))
    office.settings("selects-harvested", mark_recapture={"harvest_above": ["sport"]})
    office.load("harvest", "fishery,harvest\nsport,400", stock="selects-harvested", year=2010)
    for kind, rows in zip(("releases", "inspections"), zip(*events, strict=True), strict=True):
        office.load(kind, pl.DataFrame([row for study in rows for row in study]))
    office.load(
        "asl",
        """
        stock,source,length,age,n_fish
        dependent-classes,escapement,500,1.1,30
        dependent-classes,escapement,500,1.2,70
        dependent-classes,escapement,800,1.2,50
        dependent-classes,escapement,800,1.3,150
        selects-asl,escapement,500,1.2,100
        selects-asl,escapement,800,1.3,400
        selects-harvested,harvest,800,1.3,100
        stray-asl,escapement,800,1.3,1
        """,
        year=2010,
    )
    office.load(
        "estimates",
        "size_class,estimate,se\nsmall,311,58\nmedium,1767,418\nlarge,5645,506",
        stock="table-5",
        year=2006,
        quantity="escapement",
    )
    tallies = pl.read_csv(EXAMPLES / "unuk" / "asl.csv", infer_schema=False)
    office.load("asl", tallies.filter(year="2006").drop("stock"), stock="table-5")


def test_the_printed_abundances_give_unuk_table_5(warehouse):
    ages = warehouse.rows("age_composition", "table-5")
    assert ages["age"].to_list() == AGES
    assert ages["n_fish"].to_list() == approx([221, 3256, 2147, 2100], abs=1)
    assert ages["n_fish_se"].to_list() == approx([47, 436, 215, 215], abs=1)
    assert ages["se"].to_list() == approx([0.006, 0.034, 0.020, 0.021], abs=1e-3)
    females = warehouse.rows("age_sex_composition", "table-5", sex="F")
    assert females["n_fish_se"].to_list() == approx([22, 116, 162], abs=1)
    female = warehouse.one("sex_composition", "table-5", sex="F")
    assert (female["n_fish"], female["n_fish_se"]) == approx((2465, 246), abs=1)
    assert (female["proportion"], female["se"]) == approx((0.319, 0.024), abs=1e-3)
    large = warehouse.rows("age_composition_by_stratum", "table-5", stratum="large").sort("age")
    assert large["se"].to_list() == approx([0.017, 0.019, 0.019], abs=5e-4)


def test_the_unuk_study_gives_the_printed_ages(demo):
    ages = demo.by("age", "n_fish", "age_composition", "unuk-chinook", year=2006)
    assert [ages[age] for age in AGES] == approx([221, 3255, 2147, 2100], abs=1)


def test_only_unselective_events_are_sampled_and_a_recapture_counts_once(warehouse):
    expected = {
        "neither-selects": ("inspections, releases", 400 + 720),
        "first-selects": ("inspections", 800),
        "second-selects": ("releases", 800),
        "selects-asl": ("releases", 800),
        "stray-asl": ("inspections", 800),
    }
    for stock, sample in expected.items():
        age = warehouse.one("age_composition", stock, source="escapement", age="1.2")
        assert (age["proportion"], age["samples"], age["sample_size"]) == (0.5, *sample)


def test_harvest_above_is_taken_from_the_unselective_event(warehouse):
    ages = warehouse.by(
        "age", "n_fish", "age_composition", "selects-harvested", source="escapement"
    )
    run = 801 * 501 / 101 - 1
    assert ages == approx({"1.2": run / 2, "1.3": run / 2 - 400})


def test_ages_from_a_selective_event_alone_are_a_warning(warehouse):
    assert "selective_event" in warehouse.warnings("only-selected-aged")
    assert not warehouse.warnings("second-selects", subject="composition")


def test_when_both_events_select_the_studys_strata_weight_the_sample(warehouse):
    age = warehouse.one("age_composition", "both-select", source="escapement", age="1.2")
    small, large = 201 * 401 / 41 - 1, 801 * 801 / 321 - 1
    assert (age["proportion"], age["method"]) == (approx(small / (small + large)), "by_size")


def test_a_class_estimated_from_another_matches_the_stikine_simulation(warehouse):
    large = warehouse.one("escapement_by_size", "dependent-classes", size_class="large")
    rng, n = np.random.default_rng(1), 200_000
    big = rng.normal(large["escapement"], large["se"], n)
    small = big * (600 / rng.binomial(600, 400 / 600, n) - 1)
    fish = small * rng.binomial(100, 0.7, n) / 100 + big * rng.binomial(200, 0.25, n) / 200
    age = warehouse.one("age_composition", "dependent-classes", source="escapement", age="1.2")
    assert age["n_fish_se"] == approx(fish.std(), rel=0.03)
    assert age["se"] == approx((fish / (small + big)).std(), rel=0.03)
