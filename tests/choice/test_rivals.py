"""What rival figures, and the fish that were seen, say of the chosen escapement."""

from datetime import date

import polars as pl
from pytest import approx

from harness import real_scenario, reference, scenario

CLASSES = {"medium": 0, "large": 660}


@scenario
def figures_under_the_fish_seen(office):
    days = [
        {"stock": stock, "date": date(2020, 7, day), "count": 500 if day < 6 or day > 25 else None}
        for stock in ("under-weir", "under-weir-classes")
        for day in range(1, 31)
    ]
    office.load("counts", pl.DataFrame(days), method="weir")
    office.settings("under-weir-classes", size_classes=CLASSES)
    office.settings("under-other-stocks", expansion={"enabled": False})
    office.load(
        "counts",
        """
        stock,year,method,count
        under-weir,2018,weir,4000
        under-weir,2019,weir,4000
        under-weir,2018,aerial,1000
        under-weir,2019,aerial,1000
        under-weir,2020,aerial,500
        under-survey,2020,foot,3000
        under-other-stocks,2020,foot,3000
        under-wheel,2020,fish_wheel,3000
        under-loaded,2020,weir,5000
        under-loaded,2021,weir,5000
        """,
    )
    # Each study gives a Chapman estimate of 1,999.
    studies = [f"{stock},all" for stock in ("under-survey", "under-other-stocks", "under-wheel")]
    studies += [f"under-weir-classes,{size_class}" for size_class in CLASSES]
    office.load("releases", "\n".join(["stock,size_class", *studies]), year=2020, n_fish=399)
    inspected = [f"{study},{fish}" for study in studies for fish in ("yes,79", "no,320")]
    office.load("inspections", "\n".join(["stock,size_class,marked,n_fish", *inspected]), year=2020)
    loaded = "year,estimate\n2020,4000\n2021,4900"
    office.load("estimates", loaded, stock="under-loaded", quantity="escapement")


def test_a_computed_figure_gives_way_to_the_fish_that_were_seen(warehouse):
    for stock, seen in [("under-weir", 5000), ("under-weir-classes", 5000), ("under-survey", 3000)]:
        year = warehouse.one("escapement", stock, year=2020)
        assert (year["escapement"], year["se"], year["is_minimum"]) == (seen, None, True)
        assert f"{seen:,} fish" in warehouse.warnings(stock, year=2020)["under_fish_seen"]


def test_fish_that_may_spawn_elsewhere_set_no_floor(warehouse):
    for stock in ("under-other-stocks", "under-wheel"):
        assert warehouse.one("escapement", stock)["escapement"] == approx(1999)
        assert not warehouse.warnings(stock, subject="escapement")


def test_a_loaded_figure_stands_and_is_warned_of(warehouse):
    assert warehouse.one("escapement", "under-loaded", year=2020)["escapement"] == 4000
    assert set(warehouse.warnings("under-loaded", year=2020)) == {"under_fish_seen"}
    assert not warehouse.warnings("under-loaded", year=2021)


@scenario
def censuses_of_two_forks(office):
    for stock in ("forks-added", "forks-sized", "forks-one-site"):
        office.settings(stock, counts={"add_methods": True}, size_classes=CLASSES)
    office.load(
        "counts",
        """
        stock,year,site,method,count
        forks,2020,North,weir,1000
        forks,2020,South,tower,4000
        forks,2021,North,weir,4000
        forks,2021,South,tower,4000
        forks-added,2020,North,weir,1000
        forks-added,2020,South,tower,4000
        forks-added,2021,South,tower,4000
        forks-added,2022,North,tower,1000
        forks-added,2022,South,tower,4000
        forks-one-site,2020,North,weir,1000
        forks-one-site,2020,North,sonar,1000
        forks-sized,2020,South,tower,4000
        """,
    )
    sized = "year,size_class,count\n2020,large,700\n2020,medium,300"
    office.load("counts", sized, "append", stock="forks-sized", site="North", method="weir")


def test_censuses_at_different_sites_are_warned_of_even_if_they_are_equal(warehouse):
    for year in (2020, 2021):
        assert warehouse.one("escapement", "forks", year=year)["escapement"] == 4000
        warnings = warehouse.warnings("forks", year=year, subject="escapement")
        assert list(warnings) == ["censuses_not_added"]


def test_a_setting_adds_them_and_a_missing_part_leaves_a_minimum(warehouse):
    years = warehouse.rows("escapement", "forks-added").select("escapement", "is_minimum")
    assert years.rows() == [(5000, False), (4000, True), (5000, False)]
    assert not warehouse.warnings("forks-added", year=2020)
    assert warehouse.one("escapement", "forks-sized")["escapement"] == 5000


def test_two_methods_at_one_site_are_never_added(warehouse):
    assert warehouse.one("escapement", "forks-one-site")["escapement"] == 1000
    assert "censuses_not_added" in warehouse.warnings("forks-one-site")


@scenario
def rival_estimates(office):
    pinned = {"method": "tags", "reason": "The sonar was aimed badly."}
    office.settings("at-odds", years={2004: pinned, 2005: pinned | {"method": "tgas"}})
    office.settings("class-lost", size_classes=CLASSES)
    rows = [
        "at-odds,2001,,sonar,5000,100",
        "at-odds,2001,,tags,10000,1000",
        "at-odds,2002,,sonar,5000,100",
        "at-odds,2002,,tags,4000,600",
        "at-odds,2003,,tags,6000,2400",
        "at-odds,2004,,sonar,12000,100",
        "at-odds,2004,,tags,5000,500",
        "at-odds,2005,,sonar,5000,100",
        "class-lost,2001,large,,900,",
        "class-lost,2002,large,,900,",
        "class-lost,2002,medium,,,",
    ]
    rows += [f"class-lost,{year},{size},,900," for year in (2003, 2004, 2005) for size in CLASSES]
    for stock, weir in [("switched", 600), ("switched-alike", 980)]:
        rows += [f"{stock},{year},,weir,{weir},20" for year in range(2000, 2010)]
        rows += [f"{stock},{year},,tags,1000,100" for year in range(2005, 2012)]
    header = "stock,year,size_class,method,estimate,se"
    office.load("estimates", "\n".join([header, *rows]), quantity="escapement")
    office.load("counts", "year,count\n2003,5500", stock="at-odds", method="weir")


def test_a_rival_is_warned_of_if_it_contradicts_or_is_far_more_precise(warehouse):
    codes = {year: list(warehouse.warnings("at-odds", year=year)) for year in range(2001, 2006)}
    assert codes == {
        2001: ["rival_contradicts"],
        2002: [],
        2003: ["rival_more_precise"],
        2004: [],
        2005: ["unused_setting"],
    }


def test_the_years_of_a_method_that_steadily_differs_are_warned_of(warehouse):
    switches = warehouse.rows("caveats", "switched", code="method_switch")
    assert switches["year"].to_list() == [2010, 2011]
    assert "1.67 times" in switches["text"][0]
    assert not warehouse.warnings("switched-alike")


def test_a_size_class_that_is_absent_or_blank_in_one_year_is_warned_of(warehouse):
    missing = warehouse.rows("caveats", "class-lost", code="missing_size_class", level="warning")
    assert missing["year"].to_list() == [2001, 2002]


@real_scenario
def chilkat_sockeye(office):
    years = pl.read_csv(reference("data/brood/chilkat_sockeye_run_inputs.csv"), null_values="NA")
    for column, method in [("DS", "sonar"), ("mr", "tagging"), ("weir", "weir")]:
        se = pl.col(column) * pl.col(f"{column}.cv")
        figures = years.select("year", estimate=column, se=se).drop_nulls()
        given = {"stock": "three-methods", "quantity": "escapement", "method": method}
        office.load("estimates", figures, "append", **given)


def test_a_real_series_that_switches_among_three_methods_is_warned_of(real):
    methods = real.by("year", "method", "escapement", "three-methods")
    warned = real.rows("caveats", "three-methods", code="method_switch")["year"]
    assert {methods[year] for year in warned} == {"sonar", "tagging", "weir"}
