"""Samples that fit their totals only in part. Expected values are worked from the inputs."""

import pytest
from pytest import approx

from harness import scenario


@scenario
def ill_fitting_samples(office):
    office.settings("only-large-declared", size_classes={"large": 660})
    for stock in ("both-classes-named", "one-class-too-many"):
        office.settings(stock, size_classes={"small": 0, "medium": 400, "large": 660})
    office.load(
        "estimates",
        """
        stock,size_class,estimate
        only-large-declared,large,1000
        classes-respelt,medium,2000
        classes-respelt,large,8000
        both-classes-named,medium,2000
        both-classes-named,large,8000
        one-class-too-many,medium,2000
        one-class-too-many,large,8000
        males-unaged,,1000
        """,
        year=2020,
        quantity="escapement",
    )
    office.load(
        "counts",
        "stat_week,count\n28,7000\n29,700",
        stock="late-carcasses",
        year=2020,
        method="weir",
    )
    office.load(
        "asl",
        """
        stock,stat_week,size_class,length,sex,age,n_fish
        only-large-declared,,,550,,1.2,100
        only-large-declared,,,800,,1.3,100
        classes-respelt,,Med,,,1.2,100
        classes-respelt,,Lg,,,1.3,100
        males-unaged,,,,F,1.3,100
        males-unaged,,,,M,1.2,20
        males-unaged,,,,M,,80
        sexes-in-words,,,,M,1.2,20
        sexes-in-words,,,,F,1.2,30
        sexes-in-words,,,,Male and female,1.2,50
        late-carcasses,28,,,,1.2,10
        late-carcasses,28,,,,1.3,90
        late-carcasses,29,,,,1.2,90
        late-carcasses,29,,,,1.3,10
        late-carcasses,38,,,,1.3,1000
        """,
        year=2020,
    )
    office.load(
        "compositions",
        """
        stock,size_class,age,proportion
        both-classes-named,Large and medium,1.2,0.3
        both-classes-named,Large and medium,1.3,0.7
        one-class-too-many,,1.2,0.3
        one-class-too-many,,1.3,0.7
        """,
        year=2020,
    )
    office.load(
        "estimates",
        """
        sex,age,estimate
        M,1.2,300
        M,1.3,300
        F,1.3,400
        Total,1.2,300
        Total,1.3,700
        """,
        stock="sexes-beside-totals",
        year=2020,
        quantity="escapement",
    )
    office.load("asl", "year,1.2,1.3,Unaged\n2020,40,60,20", stock="unaged-column")


@pytest.mark.parametrize(
    ("stock", "expected"),
    [
        ("only-large-declared", {"1.3": 1000}),
        ("both-classes-named", {"1.2": 3000, "1.3": 7000}),
        ("unaged-column", {"1.2": None, "1.3": None}),
    ],
)
def test_a_sample_that_fits_its_total_has_no_warning(warehouse, stock, expected):
    assert warehouse.by("age", "n_fish", "age_composition", stock) == approx(expected)
    assert not warehouse.warnings(stock, subject="composition")


@pytest.mark.parametrize(
    ("stock", "code", "words"),
    [
        ("classes-respelt", "unsampled_size", "spell their size_class"),
        ("one-class-too-many", "sample_not_by_size", "large+medium"),
        ("males-unaged", "unaged_samples", "80 sampled fish"),
    ],
)
def test_one_that_does_not_says_why(warehouse, stock, code, words):
    assert words in warehouse.warnings(stock)[code]


def test_fish_sampled_long_after_the_run_do_not_age_its_last_week(warehouse):
    young = warehouse.one("age_composition", "late-carcasses", age="1.2")
    assert young["n_fish"] == approx(0.1 * 7000 + 0.9 * 700)


def test_ages_of_both_sexes_together_do_not_hide_the_sexes(warehouse):
    sexes = warehouse.by("sex", "n_fish", "sex_composition", "sexes-beside-totals")
    assert sexes == approx({"M": 600, "F": 400})


def test_both_sexes_in_words_are_a_total(warehouse):
    assert warehouse.one("age_composition", "sexes-in-words")["sample_size"] == 50
