"""A sample speaks for what it was drawn from. Expected values are worked from the inputs."""

from math import exp, sqrt

import pytest
from pytest import approx

from harness import scenario

SIZES = {"medium": 0, "large": 660}


@scenario
def sites_and_weeks(office):
    office.load(
        "counts",
        """
        stock,site,stat_week,count
        two-weirs,Main,,9000
        two-weirs,Side,,1000
        two-weirs-weeks,Main,28,8000
        two-weirs-weeks,Main,29,1000
        two-weirs-weeks,Side,28,200
        two-weirs-weeks,Side,29,800
        one-weir-weekly,Main,28,3000
        one-weir-weekly,Main,29,1000
        one-weir-weekly,Side,,6000
        weirs-and-total,Main,,9000
        weirs-and-total,Side,,1000
        weirs-and-total,,,10000
        weir-unsampled,Main,,9000
        weir-unsampled,Side,,1000
        weir-respelt,Main,,9000
        weir-respelt,Side,,1000
        thin-week,Main,28,1000
        thin-week,Main,29,9000
        first-weeks,Main,28,1000
        first-weeks,Main,29,6000
        first-weeks,Main,30,3000
        age-undated,Main,28,5000
        age-undated,Main,29,5000
        """,
        method="weir",
        year=2020,
    )
    office.load(
        "harvest",
        """
        stock,fishery,site,stat_week,harvest
        aged-districts,gillnet,North,,9000
        aged-districts,gillnet,South,,1000
        harvest-undated,gillnet,,28,8991
        harvest-undated,gillnet,,29,999
        harvest-undated,gillnet,,,10
        mostly-borrowed,gillnet,,,30000
        unlike-fishery,gillnet,,,5000
        stray-harvest-scale,gillnet,,,5000
        other-fishery-scales,gillnet,,,5000
        fishery-in-asl,gillnet,,,5000
        """,
        year=2020,
    )
    office.load(
        "asl",
        """
        stock,fishery,site,stat_week,age,n_fish
        two-weirs,,Main,,1.2,10
        two-weirs,,Main,,1.3,90
        two-weirs,,side,,1.2,90
        two-weirs,,side,,1.3,10
        two-weirs,,,,1.2,1
        two-weirs-weeks,,Main,28,1.3,50
        two-weirs-weeks,,Main,29,1.2,50
        two-weirs-weeks,,Side,28,1.3,50
        two-weirs-weeks,,Side,29,1.2,50
        one-weir-weekly,,Main,28,1.3,50
        one-weir-weekly,,Main,29,1.2,50
        one-weir-weekly,,Side,28,1.2,40
        one-weir-weekly,,Side,29,1.3,60
        weirs-and-total,,Main,,1.3,100
        weirs-and-total,,Side,,1.2,100
        weir-unsampled,,Side,,1.2,90
        weir-unsampled,,Side,,1.3,10
        weir-respelt,,Main weir,,1.3,100
        weir-respelt,,Side,,1.2,100
        thin-week,,,28,1.2,100
        thin-week,,,28,1.3,100
        thin-week,,,29,1.3,2
        first-weeks,,,28,1.2,100
        age-undated,,,28,1.3,100
        age-undated,,,29,1.3,100
        age-undated,,,,1.2,80
        tiny-sample,,,,1.3,5
        no-total,,,,1.3,50
        aged-districts,gillnet,North,,1.2,10
        aged-districts,gillnet,North,,1.3,90
        aged-districts,gillnet,South,,1.2,90
        aged-districts,gillnet,South,,1.3,10
        harvest-undated,gillnet,,28,1.3,100
        harvest-undated,gillnet,,29,1.2,100
        mostly-borrowed,,,,1.3,100
        unlike-fishery,,,,1.3,100
        stray-harvest-scale,,,,1.3,100
        stray-harvest-scale,gillnet,,,1.2,1
        other-fishery-scales,,,,1.3,100
        other-fishery-scales,troll,,,1.2,100
        fishery-in-asl,,,,1.2,50
        fishery-in-asl,,,,1.3,50
        fishery-in-asl,gillnet,,,1.2,30
        fishery-in-asl,gillnet,,,1.3,270
        """,
        year=2020,
    )


@scenario
def sizes_and_published(office):
    for stock in (
        "one-sized-fish",
        "few-jacks",
        "many-unsized",
        "year-uncounted",
        "classes-and-total",
        "large-ages",
        "large-published",
        "published-classes",
        "published-large-only",
    ):
        office.settings(stock, size_classes=SIZES)
    office.load(
        "estimates",
        """
        stock,size_class,age,estimate,se
        mostly-borrowed,,,10000,0
        unlike-fishery,,,10000,0
        stray-harvest-scale,,,10000,0
        other-fishery-scales,,,10000,0
        fishery-in-asl,,,10000,0
        tiny-sample,,,10000,0
        gear-published,,,10000,0
        gears-uncounted,,,10000,0
        one-sized-fish,medium,,5000,0
        one-sized-fish,large,,5000,0
        many-unsized,medium,,4000,0
        many-unsized,large,,4000,0
        many-unsized,unknown,,2000,0
        year-uncounted,medium,,9000,0
        year-uncounted,large,,1000,0
        few-jacks,medium,,100,0
        few-jacks,large,,9900,0
        classes-and-total,medium,,9000,0
        classes-and-total,large,,1000,0
        classes-and-total,all,,10000,0
        large-ages,large,1.2,100,
        large-ages,large,1.3,600,
        large-ages,large,1.4,300,
        large-ages,medium,,1000,
        age-blank,,,1000,
        age-blank,,1.2,400,
        age-blank,,1.3,ND,
        age-blank-no-total,,1.2,400,
        age-blank-no-total,,1.3,ND,
        one-age-estimated,,,10000,0
        one-age-estimated,,1.1,100,
        large-published,large,,1000,100
        published-classes,medium,,9000,0
        published-classes,large,,1000,0
        published-large-only,,,10000,0
        """,
        quantity="escapement",
        year=2020,
    )
    office.load(
        "asl",
        """
        stock,length,age,n_fish
        one-sized-fish,,1.2,99
        one-sized-fish,500,1.2,1
        one-sized-fish,,1.3,100
        few-jacks,800,1.3,100
        many-unsized,500,1.2,100
        many-unsized,800,1.3,100
        year-uncounted,500,1.2,100
        year-uncounted,800,1.3,100
        classes-and-total,500,1.2,100
        classes-and-total,800,1.3,100
        one-age-estimated,,1.2,50
        one-age-estimated,,1.3,50
        """,
        year=2020,
    )
    office.load(
        "compositions",
        """
        stock,gear,size_class,age,proportion,sample_size
        gear-published,carcass,,1.2,0.2,400
        gear-published,carcass,,1.3,0.8,400
        gear-published,angling,,1.2,0.8,20
        gear-published,angling,,1.3,0.2,20
        gears-uncounted,carcass,,1.2,1,
        gears-uncounted,angling,,1.3,1,
        large-published,,,1.2,0.5,100
        large-published,,,1.3,0.5,100
        published-classes,,medium,1.2,1,100
        published-classes,,large,1.3,1,100
        published-large-only,,large,1.3,1,100
        """,
        year=2020,
    )


@scenario
def other_years(office):
    office.load(
        "asl", "length,age,n_fish\n500,1.2,50\n800,1.3,50", stock="year-uncounted", year=2019
    )
    place = {"stock": "unlike-fishery", "year": 2019}
    office.load("harvest", "fishery,harvest\ngillnet,5000", **place)
    office.load(
        "asl",
        """
        source,fishery,age,n_fish
        escapement,,1.3,100
        harvest,gillnet,1.2,40
        harvest,gillnet,1.3,60
        """,
        **place,
    )


@scenario
def untidy_tallies(office):
    office.load(
        "asl",
        """
        stock,year,sex,age,n_fish
        tally-blank,2020,,1.1,
        tally-blank,2020,,1.2,8
        tally-blank,2020,,1.3,12
        tally-totals,2020,M,1.2,20
        tally-totals,2020,F,1.2,10
        tally-totals,2020,All,1.2,30
        tally-totals,2020,M,1.3,30
        tally-totals,2020,F,1.3,40
        tally-totals,2020,All,1.3,70
        age-row-lost,2017,,1.2,30
        age-row-lost,2017,,1.3,70
        age-row-lost,2018,,1.2,50
        age-row-lost,2018,,1.3,50
        age-row-lost,2019,,1.2,40
        age-row-lost,2019,,1.3,60
        age-row-lost,2020,,1.2,40
        tally-unaged,2019,,1.2,100
        tally-unaged,2020,,1.2,80
        tally-unaged,2020,,,20
        """,
    )


@scenario
def stray_clips(office):
    place = {"stock": "stray-clips", "year": 2020, "age": "1.3"}
    office.load("releases", "adipose_clip,n_fish\nyes,100\n,899\nno,1", **place)
    office.load("asl", "adipose_clip,n_fish\nyes,1", **place)


def test_stray_fish_do_not_change_the_clipped_fraction(warehouse):
    assert warehouse.one("marked_fractions", "stray-clips")["clipped_fraction"] == approx(0.1)


def fish(warehouse, stock, source="escapement"):
    return warehouse.by("age", "n_fish", "age_composition", stock, source=source)


def codes(warehouse, stock, level="warning"):
    return set(warehouse.rows("caveats", stock, subject="composition", level=level)["code"])


@pytest.mark.parametrize(
    ("stock", "source", "young"),
    [
        ("two-weirs", "escapement", 900 + 900),
        ("two-weirs-weeks", "escapement", 1000 + 800),
        ("one-weir-weekly", "escapement", 1000 + 0.4 * 6000),
        ("weirs-and-total", "escapement", 1000),
        ("aged-districts", "harvest", 900 + 900),
        ("harvest-undated", "harvest", 1000),
        ("fishery-in-asl", "escapement", 5000),
        ("one-sized-fish", "escapement", 5000),
        ("classes-and-total", "escapement", 9000),
        ("one-age-estimated", "escapement", 5000),
        ("gear-published", "escapement", 10000 * (80 + 16) / 420),
        ("published-classes", "escapement", 9000),
    ],
)
def test_a_sample_is_weighted_by_the_fish_where_it_was_drawn(warehouse, stock, source, young):
    assert fish(warehouse, stock, source)["1.2"] == approx(young)
    assert not codes(warehouse, stock)


@pytest.mark.parametrize(
    ("stock", "code", "words"),
    [
        ("weir-unsampled", "unsampled_site", "Main, with 90%"),
        ("weir-respelt", "unsampled_site", "Main, with 90%"),
        ("thin-week", "thin_sample", "2 fish stand for 9,000 in week 29"),
        ("tiny-sample", "thin_sample", "only 5 fish"),
        ("first-weeks", "unsampled_weeks", "(29, 30)"),
        ("age-undated", "undated_samples", "80 undated fish"),
        ("unlike-fishery", "borrowed_ages", "differed by 40 points"),
        ("other-fishery-scales", "unused_rows", "troll"),
        ("large-published", "sample_not_by_size", "of large fish"),
        ("published-large-only", "sample_of_some_sizes", "of large fish"),
        ("gears-uncounted", "combined_proportions", "sample_size"),
        ("large-ages", "unaged_fish", "50%"),
        ("age-blank-no-total", "blank_age", "age 1.3"),
        ("tally-unaged", "unaged_tally", "20 fish"),
        ("many-unsized", "doubtful_weights", "20% of the fish"),
        ("year-uncounted", "unweighted_sample", "by size"),
        ("age-row-lost", "missing_age", "total age 5"),
    ],
)
def test_a_sample_that_may_not_speak_for_its_source_is_a_warning(warehouse, stock, code, words):
    assert words in warehouse.warnings(stock, subject="composition")[code]


@pytest.mark.parametrize(
    ("stock", "code"),
    [
        ("mostly-borrowed", "borrowed_ages"),
        ("few-jacks", "unsampled_size"),
        ("two-weirs", "unsited_samples"),
        ("harvest-undated", "undated_fish"),
        ("no-total", "unused_rows"),
    ],
)
def test_what_cannot_matter_much_is_a_note(warehouse, stock, code):
    assert code in codes(warehouse, stock, "note")
    assert not codes(warehouse, stock)


def test_sites_are_strata_with_their_own_errors(warehouse):
    age = warehouse.one("age_composition", "two-weirs", age="1.2")
    se = sqrt((0.9**2 + 0.1**2) * 0.09 / 99)
    assert (age["method"], age["se"]) == ("by_site", approx(se))
    odds = 0.18 / 0.82 * exp(1.959964 * se / (0.18 * 0.82))
    assert age["ci_upper"] == approx(odds / (1 + odds))
    strata = warehouse.by(
        "site", "stratum_fish", "age_composition_by_stratum", "two-weirs", age="1.2"
    )
    assert strata == approx({"Main": 9000, "Side": 1000})


def test_two_like_scales_do_not_make_a_week_certain(warehouse):
    # Were both weeks half of each age, two scales would miss 9,000 fish by this much.
    expected = 9000 * sqrt(0.25 / 2)
    errors = warehouse.rows("age_composition", "thin-week")["n_fish_se"]
    assert errors.to_list() == approx([expected] * 2, rel=0.15)


def test_a_tiny_sample_of_one_age_has_an_error(warehouse):
    assert warehouse.one("age_composition", "tiny-sample")["ci_lower"] < 0.9


def test_a_stray_scale_does_not_age_a_fishery(warehouse):
    assert fish(warehouse, "stray-harvest-scale", "harvest") == approx({"1.3": 5000})


def test_a_negligible_class_with_no_sample_does_not_void_the_year(warehouse):
    assert fish(warehouse, "few-jacks") == approx({"1.3": 10000})


def test_fish_that_no_age_covers_are_of_unknown_age(warehouse):
    assert fish(warehouse, "large-ages") == approx({"1.2": 100, "1.3": 600, "1.4": 300, None: 1000})
    assert fish(warehouse, "age-blank") == approx({"1.2": 400, None: 600})
    assert not fish(warehouse, "age-blank-no-total")


def test_blanks_and_totals_in_a_tally_add_no_fish(warehouse):
    for stock, n_aged in (("tally-blank", 20), ("tally-totals", 100)):
        assert warehouse.one("age_composition", stock, age="1.2")["sample_size"] == n_aged
