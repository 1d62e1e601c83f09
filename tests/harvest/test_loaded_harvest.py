"""Blanks, gaps and spellings in the harvest as it was loaded."""

import polars as pl
import pytest

from harness import scenario

WEEKS = {26: 10, 27: 1000, 28: 3000, 29: 2000, 30: 500}


def season(stock, year, without=(), **where):
    row = {"stock": stock, "year": year, "fishery": "gillnet"} | where
    return [row | {"stat_week": w, "harvest": str(n)} for w, n in WEEKS.items() if w not in without]


def series(stock, *last, **where):
    """Three whole years, and the rows of a fourth."""
    return [row for year in (2017, 2018, 2019) for row in season(stock, year, **where)] + [*last]


def fourth(stock, **changes):
    return series(stock, *season(stock, 2020, **changes))


def week(stock, stat_week, harvest):
    return season(stock, 2020)[0] | {"stat_week": stat_week, "harvest": harvest}


@scenario
def tickets(office):
    rows = [
        *fourth("tickets-whole"),
        *fourth("tickets-tail", without=[26]),
        *fourth("tickets-gap", without=[28]),
        *fourth("tickets-stopped", without=[29, 30]),
        *fourth("tickets-closed", without=[28]),
        week("tickets-closed", 28, "0"),
        *fourth("tickets-undated", without=[28]),
        week("tickets-undated", None, "3000"),
        *fourth("tickets-blank", without=[28]),
        week("tickets-blank", 28, "ND"),
        *series("tickets-total", week("tickets-total", None, "6510")),
        *series("tickets-site", *season("tickets-site", 2020, site="D11"), site="D11"),
        *series("tickets-site", site="D15"),
        *fourth("tickets-respelt", fishery="Gill Net"),
        *season("tickets-one-year", 2020, without=[28]),
        *season("tickets-sampled", 2020, without=[28]),
        *season("tickets-twice", 2020),
        *season("tickets-renamed", 2020),
    ]
    office.load("harvest", pl.DataFrame(rows, infer_schema_length=None))
    again = season("tickets-twice", 2020, fishery="Gill-net")
    again += season("tickets-renamed", 2020, fishery="drift")
    office.load("harvest", pl.DataFrame(again), mode="append")
    office.load(
        "asl",
        "stat_week,age,n_fish\n27,1.2,40\n28,1.2,40",
        stock="tickets-sampled",
        year=2020,
        source="harvest",
    )


@pytest.mark.parametrize("case", ["whole", "tail", "closed", "total", "respelt", "one-year"])
def test_a_whole_harvest_has_no_warning(warehouse, case):
    assert warehouse.warnings(f"tickets-{case}", subject="harvest") == {}


@pytest.mark.parametrize(
    ("case", "code", "named"),
    [
        ("gap", "missing_harvest", "for week 28,"),
        ("stopped", "missing_harvest", "for weeks 29, 30,"),
        ("site", "missing_harvest", "for site D15,"),
        ("sampled", "missing_harvest", "for week 28, though fish were sampled"),
        ("blank", "unknown_harvest", "gillnet harvest of tickets-blank is blank"),
        ("twice", "repeated_harvest", "Gill-net"),
        ("renamed", "repeated_harvest", "drift"),
    ],
)
def test_a_doubt_is_named(warehouse, case, code, named):
    warnings = warehouse.warnings(f"tickets-{case}", subject="harvest", year=2020)
    assert list(warnings) == [code]
    assert named in warnings[code]


def test_a_week_whose_fish_are_in_an_undated_row_is_not_missing(warehouse):
    assert "missing_harvest" not in warehouse.warnings("tickets-undated")


def test_a_blank_week_leaves_the_year_unknown(warehouse):
    assert warehouse.one("annual_harvest", "tickets-blank", year=2020)["harvest"] is None


def test_a_week_with_no_row_and_no_sign_of_fishing_is_noted_as_closed(warehouse):
    assert "week 28" in warehouse.one("caveats", "tickets-one-year", code="closed_weeks")["text"]


def test_spellings_of_a_fishery_are_one(warehouse):
    assert set(warehouse.rows("annual_harvest", "tickets-respelt")["fishery"]) == {"gillnet"}
