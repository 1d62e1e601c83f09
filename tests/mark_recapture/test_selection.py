"""What the tests call for, and which estimate is selected."""

from math import sqrt

import numpy as np
import polars as pl
from pytest import approx

from escapement.simulation import Design, simulate
from harness import scenario

YEARS = range(2001, 2021)
DESIGNS = {
    "simulated-fair": Design(tag_loss=0.1),
    "simulated-by-size": Design(size_selectivity="both"),
    "simulated-by-time": Design(changing_rates="both"),
    "simulated-first-selects": Design(size_selectivity="first"),
    "simulated-second-selects": Design(size_selectivity="second"),
}


@scenario
def simulated(office):
    rng = np.random.default_rng(4)
    seasons = [
        simulate(stock, YEARS[:1] if "selects" in stock else YEARS, design, rng)
        for stock, design in DESIGNS.items()
    ]
    for kind in ("releases", "inspections"):
        office.load(kind, pl.concat(getattr(stock, kind) for stock in seasons))


def bias(warehouse, stock, **where):
    return warehouse.rows("abundance_estimates", stock, **where)["estimate"].mean() / 5000 - 1


def test_fair_seasons_are_pooled_and_their_intervals_cover_the_truth(warehouse):
    fits = warehouse.rows("abundance_estimates", "simulated-fair", is_selected=True)
    assert fits.height == len(YEARS)
    assert (fits["method"] == "chapman").sum() >= 18
    # Under 17 of 20 has a chance of 1.6% at 95% coverage.
    assert ((fits["ci_lower"] <= 5000) & (fits["ci_upper"] >= 5000)).sum() >= 17


def test_the_selected_estimate_has_under_half_the_bias_of_the_pooled_one(warehouse):
    for stock in ("simulated-by-size", "simulated-by-time"):
        pooled = bias(warehouse, stock, method="chapman")
        assert pooled < -0.2
        assert abs(bias(warehouse, stock, is_selected=True)) < abs(pooled) / 2


def test_intervals_cover_the_truth_when_both_events_select(warehouse):
    for stock in ("simulated-by-size", "simulated-by-time"):
        fits = warehouse.rows("abundance_estimates", stock, is_selected=True)
        assert ((fits["ci_lower"] <= 5000) & (fits["ci_upper"] >= 5000)).sum() >= 17


def test_fair_seasons_carry_no_warning(warehouse):
    assert not warehouse.warnings("simulated-fair", subject="mark_recapture")


def test_the_case_says_whose_fish_give_the_composition(warehouse):
    for stock, expected in {
        "simulated-first-selects": ("III", "inspections"),
        "simulated-second-selects": ("II", "releases"),
    }.items():
        row = warehouse.one("mark_recapture_studies", stock)
        assert (row["size_case"], row["composition_from"]) == expected
        assert row["method_called_for"] != "size_stratified"


def test_the_demo_stock_is_split_by_size_and_its_strata_add_up(demo):
    fit = demo.one("abundance_estimates", "simulated-chinook", year=2020, is_selected=True)
    assert fit["method"] == "size_stratified"
    assert "Case IV" in fit["reason"]
    strata = demo.rows("abundance_strata", "simulated-chinook", year=2020, is_selected=True)
    for column in ("estimate", "marked", "inspected", "recaptured"):
        assert strata[column].sum() == approx(fit[column])


def test_no_interval_reaches_below_the_fish_seen(warehouse):
    below = warehouse.sql(
        """from abundance_estimates join mark_recapture_studies using (stock, year, size_class)
        where is_admissible and ci_lower < fish_seen - 0.01"""
    )
    assert below.is_empty()


@scenario
def tallies(office):
    pin = {"reason": "The committee asked for it."}
    office.settings(
        "two-by-two",
        years={
            2002: {"method": "schaefer", **pin},
            2003: {"method": "darroch", **pin},
            2005: {"mark_recapture": {"pool": {"releases": [[9, 10]], "inspections": [[9, 10]]}}},
            2006: {"mark_recapture": {"also": ["darroch"]}},
        },
    )
    good = ([200, 400], [360, 3840], [[40, 0], [0, 160]])
    impossible = ([200, 200], [100, 3000], [[60, 20], [20, 10]])
    three = (
        [100, 100, 400],
        [180, 180, 3840],
        [[20, 0, 0], [0, 20, 0], [0, 0, 160]],
    )
    tall = ([100, 100, 400], [360, 3840], [[20, 0], [20, 0], [0, 160]])
    studies = {2001: good, 2002: good, 2003: impossible, 2004: tall, 2005: three, 2006: good}
    releases, inspections = ["stock,year,stratum,sex,n_fish"], []
    inspections.append("stock,year,stratum,release_stratum,marked,sex,n_fish")
    for year, (marked, unmarked, recaptures) in studies.items():
        releases += [f"two-by-two,{year},{i},,{n}" for i, n in enumerate(marked, 9)]
        inspections += [f"two-by-two,{year},{j},,no,,{n}" for j, n in enumerate(unmarked, 9)]
        inspections += [
            f"two-by-two,{year},{j + 9},{i + 9:02},yes,,{n}"
            for (i, j), n in np.ndenumerate(recaptures)
        ]
    inspections.append("two-by-two,2006,9,,yes,,10")
    # 1,000 females caught at 40% in each event, and 4,000 males at 10%.
    releases += ["by-sex,2001,,F,400", "by-sex,2001,,M,400"]
    inspections += [
        f"by-sex,2001,,,{row}" for row in ("yes,F,160", "no,F,240", "yes,M,40", "no,M,360")
    ]
    office.load("releases", "\n".join(releases))
    office.load("inspections", "\n".join(inspections))


def selected(warehouse, year, stock="two-by-two"):
    return warehouse.one("abundance_estimates", stock, year=year, is_selected=True)


def test_darroch_is_selected_when_both_conditions_for_pooling_fail(warehouse):
    fit = selected(warehouse, 2001)
    assert (fit["method"], fit["estimate"]) == ("darroch", approx(2000 + 10_000))
    methods = warehouse.by("method", "estimate", "abundance_estimates", "two-by-two", year=2001)
    assert (methods["schaefer"], methods["least_squares"]) == approx((12_000, 12_000))
    assert warehouse.one("escapement", "two-by-two", year=2001)["method"] == "darroch"


def test_a_pinned_method_is_selected_with_its_reason(warehouse):
    fit = selected(warehouse, 2002)
    assert fit["method"] == "schaefer"
    assert "The committee asked for it." in fit["reason"]


def test_an_inadmissible_fit_is_never_selected_even_if_pinned(warehouse):
    darroch = warehouse.one("abundance_estimates", "two-by-two", year=2003, method="darroch")
    assert not darroch["is_admissible"]
    assert "negative" in darroch["reason"]
    fit = selected(warehouse, 2003)
    assert fit["method"] == "chapman"
    assert "may be biased" in fit["warning"]
    assert warehouse.one("escapement", "two-by-two", year=2003)["method"] == "chapman"


def test_more_release_than_recovery_strata(warehouse):
    fit = selected(warehouse, 2004)
    assert (fit["method"], fit["estimate"]) == ("darroch", approx(12_000, rel=1e-4))


def test_strata_are_pooled_as_the_settings_say_and_ordered_as_numbers(warehouse):
    strata = warehouse.by("stratum", "estimate", "abundance_strata", "two-by-two", year=2005)
    assert strata == approx({"9+10": 2000, "11": 10_000})


def test_a_lost_tag_goes_to_the_release_strata_of_the_tags_found_with_it(warehouse):
    fit = warehouse.one("abundance_estimates", "two-by-two", year=2006, method="darroch")
    assert fit["estimate"] == approx(200 * 410 / 50 + 10_000)
    assert "no known stratum (10)" in fit["warning"]


def test_case_iv_by_sex_sums_the_sexes(warehouse):
    fit = selected(warehouse, 2001, "by-sex")
    assert fit["method"] == "sex_stratified"
    assert fit["estimate"] == approx(401**2 / 161 + 401**2 / 41 - 2)


@scenario
def harvest_and_proportion(office):
    office.settings(
        "fished-above",
        size_classes={"small": 0, "medium": 400, "large": 660},
        mark_recapture={"harvest_above": ["Upriver"], "objective": {"relative_precision": 0.1}},
    )
    years = (2001, 2002, 2003)
    office.load(
        "releases",
        "year,size_class,n_fish\n" + "".join(f"{y},large,499\n{y},small,5\n" for y in years),
        stock="fished-above",
    )
    rows = ("large,yes,49", "large,no,450", "medium,no,100", "small,no,50")
    office.load(
        "inspections",
        "year,size_class,marked,n_fish\n" + "".join(f"{y},{r}\n" for y in years for r in rows),
        stock="fished-above",
    )
    office.load(
        "harvest",
        """
        year,fishery,size_class,harvest
        2001,upriver,large,1007
        2001,upriver,small,30
        2001,ocean,large,5000
        2003,upriver,,1000
        """,
        stock="fished-above",
    )
    sample = "length,n_fish\n300,10\n800,90"
    office.load("asl", sample, stock="fished-above", year=2003, source="harvest")


def test_escapement_is_the_run_less_the_harvest_above_and_small_fish_follow_it(warehouse):
    by_size = warehouse.by(
        "size_class", "escapement", "escapement_by_size", "fished-above", year=2001
    )
    assert by_size == approx({"large": 3992, "medium": 800, "small": 400})
    where = {"year": 2001, "is_selected": True}
    runs = warehouse.by("size_class", "estimate", "abundance_estimates", "fished-above", **where)
    assert runs == approx({"large": 4999, "medium": 800, "small": 430})


def test_the_total_carries_the_dependence_of_its_classes(warehouse):
    variance, p = 500 * 500 * 450 * 450 / (50**2 * 51), 499 / 649
    inverse_variance = p**-4 * p * (1 - p) / 648
    total = warehouse.one("escapement", "fished-above", year=2001)
    equation_10 = variance / p**2 + (3992**2 - variance) * inverse_variance
    assert total["se"] == approx(sqrt(equation_10), rel=1e-3)
    assert 649 < total["ci_lower"] < total["escapement"] - total["se"]


def test_a_missing_harvest_is_not_zero(warehouse):
    year = warehouse.one("escapement", "fished-above", year=2002)
    assert year["escapement"] is None
    assert "not loaded" in year["reason"]


def test_harvest_of_all_sizes_is_divided_by_its_sample(warehouse):
    large = warehouse.one("escapement_by_size", "fished-above", year=2003, size_class="large")
    assert large["escapement"] == approx(4999 - 900)


def test_precision_is_reported_against_the_objective(warehouse):
    fit = warehouse.one("abundance_estimates", "fished-above", year=2001, size_class="large")
    assert fit["relative_precision"] == approx(1.96 * fit["cv"], rel=1e-4)
    assert fit["meets_objective"] is False
