"""A run or a brood with an unknown part is unknown or a minimum."""

import polars as pl
from pytest import approx

from harness import scenario

YEARS = range(2000, 2012)
CLASSES = {"medium": 0, "large": 660}


def aged(office, stock, years=YEARS):
    ages = pl.DataFrame({"age": ["1.2", "1.3"], "proportion": 0.5})
    office.load("compositions", pl.DataFrame({"year": years}).join(ages, how="cross"), stock=stock)


@scenario
def runs_with_a_blank(office):
    cells = {(year, age): fish for year in YEARS for age, fish in [("1.2", 1000), ("1.3", 4000)]}
    runs = {
        "blank-age": cells | {(2006, "1.3"): ""},
        "blank-rare-age": cells | {(2003, "2.2"): 10, (2006, "2.2"): ""},
        "absent-age": {cell: fish for cell, fish in cells.items() if cell != (2006, "1.3")},
    }
    runs["unaged-row"] = runs["absent-age"] | {(2006, ""): 4000}
    rows = [f"{s},{year},{age},{n}" for s, run in runs.items() for (year, age), n in run.items()]
    office.load("estimates", "\n".join(["stock,year,age,estimate", *rows]), quantity="total_run")
    wide = [f"{year},1000,{'ND' if year == 2006 else 4000}" for year in YEARS]
    table = "\n".join(["year,1.2,1.3", *wide])
    office.load("estimates", table, stock="blank-age-wide", quantity="total_run")
    sexes = "age,sex,estimate\n1.3,M,500\n1.3,F,\n1.2,M,100\n1.2,F,100"
    office.load("estimates", sexes, stock="blank-sex", year=2020, quantity="escapement")

    years = pl.DataFrame({"year": YEARS})
    office.load("estimates", years, stock="nd-commercial", quantity="escapement", estimate=1000)
    catch = [f"{year},{'ND' if year == 2006 else 4000},100" for year in YEARS]
    office.load("harvest", "\n".join(["year,commercial,sport", *catch]), stock="nd-commercial")
    aged(office, "nd-commercial")


def test_a_blank_part_leaves_the_run_and_its_broods_unknown(warehouse):
    for stock in ("blank-age", "blank-age-wide", "nd-commercial"):
        assert warehouse.one("total_run", stock, year=2006)["run"] is None
        recruits = warehouse.by("brood_year", "recruits", "brood_table", stock)
        assert [recruits[year] is None for year in range(2000, 2004)] == [False, True, True, False]
        assert warehouse.warnings(stock, year=2006)


def test_a_row_that_lost_its_age_does_not_pass_for_the_total_in_silence(warehouse):
    assert "row with no age" in warehouse.warnings("unaged-row", year=2006)["absent_age"]
    assert warehouse.rows("total_run", "unaged-row", has_warning=True)["year"].to_list() == [2006]


def test_a_blank_sex_leaves_the_escapement_unknown(warehouse):
    assert warehouse.one("escapement", "blank-sex")["escapement"] is None
    assert "age 1.3 sex F" in warehouse.warnings("blank-sex")["unknown_estimate"]


def test_other_years_settle_a_blank_at_a_rare_age(warehouse):
    assert warehouse.one("total_run", "blank-rare-age", year=2006)["run"] == 5000
    assert not warehouse.warnings("blank-rare-age", subject="run")


def test_a_main_age_with_no_row_is_warned_of(warehouse):
    assert "age 1.3" in warehouse.warnings("absent-age", year=2006)["absent_age"]


@scenario
def harvest_with_gaps(office):
    stock, years = "harvest-gaps", pl.DataFrame({"year": YEARS})
    office.load("estimates", years, stock=stock, quantity="escapement", estimate=1000)
    rows = [f"{year},sport,100" for year in YEARS if year != 2009]
    rows += [f"{year},seine,900" for year in YEARS if year not in (2004, 2005, 2009)]
    rows += [f"{year},trap,900" for year in (2001, 2003, 2008)]
    office.load("harvest", "\n".join(["year,fishery,harvest", *rows]), stock=stock)


def test_a_steady_fishery_that_skips_years_is_warned_of_and_a_sporadic_one_is_not(warehouse):
    warnings = warehouse.rows("caveats", "harvest-gaps", level="warning", subject="run")
    assert warnings.select("year", "code").rows() == [
        (2004, "skipped_fishery"),
        (2005, "skipped_fishery"),
        (2009, "no_harvest"),
    ]


@scenario
def some_sizes_only(office):
    office.settings("large-declared", size_classes={"large": 660})
    rows = ["2004,all,2000", "2005,all,2000", "2006,large,1000"]
    table = "\n".join(["year,size_class,estimate", *rows])
    office.load("estimates", table, stock="large-declared", quantity="escapement")
    aged(office, "large-declared", range(2004, 2007))
    office.load("goals", "year,lower,upper\n2000,1500,3000", stock="large-declared")

    office.settings("medium-unaged", size_classes=CLASSES)
    rows = [
        f"{year},{cell}"
        for year in (2020, 2021)
        for cell in ("large,1.2,400", "large,1.3,600", "medium,,1000")
    ]
    table = "\n".join(["year,size_class,age,estimate", *rows])
    office.load("estimates", table, stock="medium-unaged", quantity="escapement")

    office.settings(
        "some-unsized-run", size_classes=CLASSES, brood={"spawner_size_classes": ["large"]}
    )
    counts = "size_class,count\nlarge,900\nmedium,300\nunknown,20"
    office.load("counts", counts, stock="some-unsized-run", year=2020, method="weir")


def test_classes_that_do_not_reach_down_to_zero_are_not_all_sizes(warehouse):
    assert warehouse.one("goal_status", "large-declared", year=2006)["status"] is None
    brood = warehouse.one("brood_table", "large-declared", brood_year=2001)
    assert brood["recruits"] is None and "2005: all; 2006: large" in brood["reason"]


def test_fish_of_unknown_age_leave_each_age_a_minimum(warehouse):
    cell = warehouse.one("run_by_age", "medium-unaged", year=2020, total_age=4)
    assert (cell["run"], cell["unaged_run"], cell["is_minimum"]) == (approx(400), 1000, True)
    brood = warehouse.one("brood_table", "medium-unaged", brood_year=2016)
    assert (brood["recruits"], brood["is_minimum"]) == (approx(1000), True)


def test_unsized_fish_are_in_the_escapement_and_leave_its_classes_usable(warehouse):
    assert warehouse.one("escapement", "some-unsized-run")["escapement"] == 1220
    assert warehouse.one("brood_table", "some-unsized-run")["spawners"] == 900


@scenario
def seasons_after_a_brood_table(office):
    table = """
        brood_year,escapement,1.2,1.3,1.4
        2014,1000,1000,3000,1000
        2015,1000,1000,3000,
        2016,1000,1000,,
    """
    years = pl.DataFrame({"year": [2021, 2022]})
    ages = pl.DataFrame({"age": ["1.2", "1.3", "1.4"], "proportion": [0.2, 0.6, 0.2]})
    for stock in ("table-then-runs", "table-then-weir"):
        office.load("estimates", table, stock=stock)
        office.load("counts", years, stock=stock, method="weir", count=1000)
        office.load("compositions", years.join(ages, how="cross"), stock=stock)
    office.load("harvest", years, stock="table-then-runs", harvest=4000)


def test_later_runs_complete_a_loaded_table_if_they_include_harvest(warehouse):
    recruits = warehouse.by("brood_year", "recruits", "brood_table", "table-then-runs")
    assert [recruits[year] for year in (2014, 2015, 2016)] == approx([5000] * 3)
    assert not warehouse.warnings("table-then-runs")
    assert warehouse.one("brood_table", "table-then-weir", brood_year=2015)["recruits"] is None
