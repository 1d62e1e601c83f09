"""A sonar counts 10,000 fish in ten days, and a catch of 40 says that a quarter are the stock's."""

import pytest
from pytest import approx

from harness import scenario

SE = 10_000 * (0.25 * 0.75 / 39) ** 0.5


def sonar(stock, year=2020, site="", fish=1000, days=10):
    return [f"{stock},{year}-08-{day:02},{site},{fish}" for day in range(1, days + 1)]


def catch(stock, day="2020-08-01", own=10, coho=30, counted_as=None, site=""):
    return [
        f"{name},{counted_as or stock},{day},{site},{fish}"
        for name, fish in ((stock, own), (f"{stock}-coho", coho))
        if fish is not None
    ]


@scenario
def untidy_species_samples(office):
    office.settings("species-pure", years={2020: {"counts": {"apportion": False}}})
    years = [(stock, year) for stock in ("species-gap", "species-pure") for year in (2019, 2021)]
    counts = [
        *(day for stock, year in years for day in sonar(stock, year)),
        *(
            day
            for name in ("nd", "first-nd", "all-nd", "gap", "pure", "typo", "lost-row", "late")
            for day in sonar(f"species-{name}")
        ),
        *(
            day
            for stock in ("species-banks", "species-own-banks", "species-one-bank")
            for site in ("left", "right")
            for day in sonar(stock, site=site, fish=500)
        ),
        *sonar("species-stale", days=30),
    ]
    office.load("counts", "\n".join(["stock,date,site,count", *counts]), method="sonar")
    samples = [
        *(line for stock, year in years for line in catch(stock, f"{year}-08-01")),
        *catch("species-nd"),
        *catch("species-nd", "2020-08-06", coho="ND"),
        *catch("species-first-nd", own="ND"),
        *catch("species-first-nd", "2020-08-06"),
        *catch("species-all-nd", coho="ND"),
        *catch("species-typo", counted_as="species-typoo"),
        *catch("species-lost-row"),
        *catch("species-lost-row", "2020-08-06", own=30, coho=None),
        *catch("species-late", "2020-08-06"),
        *catch("species-stale"),
        *catch("species-banks"),
        *catch("species-own-banks", site="left"),
        *catch("species-own-banks", site="Right"),
        *catch("species-one-bank", site="left"),
    ]
    office.load("species_samples", "\n".join(["stock,counted_as,date,site,catch", *samples]))


@pytest.mark.parametrize(
    ("stock", "fish", "se"),
    [
        ("species-nd", 2500, SE),
        ("species-first-nd", 2500, SE),
        ("species-banks", 2500, SE),
        ("species-own-banks", 2500, SE / 2**0.5),
        ("species-pure", 10_000, 0),
    ],
)
def test_the_stocks_share_and_its_error(warehouse, stock, fish, se):
    row = warehouse.one("escapement", stock, year=2020)
    assert (row["escapement"], row["se"]) == approx((fish, se))
    assert not warehouse.warnings(stock, subject="counts")


@pytest.mark.parametrize("stock", ["species-gap", "species-all-nd"])
def test_a_year_with_no_usable_catch_has_no_figure(warehouse, stock):
    assert warehouse.one("escapement", stock, year=2020)["escapement"] is None
    for each in (stock, f"{stock}-coho"):
        assert "no_species_sample" in warehouse.warnings(each, year=2020)


@pytest.mark.parametrize(
    ("stock", "code", "words"),
    [
        ("species-typo", "unused_rows", "species-typoo"),
        ("species-lost-row", "species_not_listed", "species-lost-row-coho on 2020-08-06"),
        ("species-late", "before_species_samples", "3,750"),
        ("species-stale", "far_from_species_sample", "63%"),
        ("species-one-bank", "no_species_sample", "right"),
    ],
)
def test_a_doubtful_share_says_why(warehouse, stock, code, words):
    assert words in warehouse.warnings(stock, subject="counts")[code]
