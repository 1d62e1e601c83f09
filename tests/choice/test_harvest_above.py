"""Escapement as the inriver run less the harvest above the marking site."""

from math import sqrt

from pytest import approx

from harness import scenario

CLASSES = {"small": 0, "large": 660}


@scenario
def fisheries_above(office):
    def above(*fisheries):
        return {"harvest_above": list(fisheries)}

    office.settings("fork-east", mark_recapture=above("fork-mix: nets"))
    office.settings("fork-west", mark_recapture=above("fork-mix: nets"), size_classes=CLASSES)
    office.settings("fork-north", mark_recapture=above("nets"))
    office.settings("fork-own", mark_recapture=above("nets"))
    office.settings("two-gears", mark_recapture=above("nets", "rods"), size_classes=CLASSES)
    office.load(
        "estimates",
        """
        stock,year,size_class,estimate,se
        fork-east,2020,,5000,100
        fork-east,2021,,5000,100
        fork-west,2020,large,5000,100
        fork-north,2020,,5000,100
        fork-own,2020,,5000,100
        two-gears,2020,large,5000,100
        inriver-alone,2020,,5000,100
        """,
        quantity="inriver_run",
    )
    office.load(
        "harvest",
        """
        stock,year,fishery,harvest
        fork-mix,2020,nets,1000
        fork-mix,2021,nets,1000
        fork-own,2020,nets,1000
        two-gears,2020,nets,1000
        two-gears,2020,rods,100
        """,
    )
    office.load(
        "asl",
        """
        stock,fishery,origin,length,n_fish
        fork-mix,nets,fork-east,800,30
        fork-mix,nets,fork-west,800,10
        fork-mix,nets,fork-west,500,40
        fork-mix,nets,fork-north,800,20
        fork-own,nets,fork-own,800,25
        fork-own,nets,elsewhere,800,75
        two-gears,nets,,800,20
        two-gears,nets,,500,80
        two-gears,rods,,800,90
        """,
        year=2020,
        source="harvest",
    )


def test_a_share_of_a_mixed_harvest_comes_off_with_its_error(warehouse):
    year = warehouse.one("escapement", "fork-east", year=2020)
    variance = 1000**2 * 0.3 * 0.7 * (1 - 100 / 1000) / 99
    assert (year["escapement"], year["se"]) == approx((4700, sqrt(100**2 + variance)))


def test_other_stocks_in_a_harvest_do_not_come_off(warehouse):
    assert warehouse.one("escapement", "fork-own")["escapement"] == approx(4750)


def test_a_share_is_divided_by_the_lengths_of_its_own_fish(warehouse):
    assert warehouse.one("escapement", "fork-west", year=2020)["escapement"] == approx(4900)


def test_a_share_with_no_sample_gives_a_reason(warehouse):
    year = warehouse.one("escapement", "fork-east", year=2021)
    assert year["escapement"] is None
    assert "fork-mix: nets, above the marking site, is unknown" in year["reason"]


def test_half_the_name_of_a_mixed_fishery_gets_the_whole_name(warehouse):
    year = warehouse.one("escapement", "fork-north", year=2020)
    assert year["escapement"] is None
    assert "fork-mix: nets" in year["reason"]


def test_each_fishery_is_divided_by_its_own_sample(warehouse):
    assert warehouse.one("escapement", "two-gears")["escapement"] == approx(5000 - 200 - 100)


def test_an_inriver_run_alone_names_the_setting_that_it_lacks(warehouse):
    year = warehouse.one("escapement", "inriver-alone")
    assert year["escapement"] is None
    assert "harvest_above" in year["reason"]


@scenario
def a_fishery_above_a_sonar(office):
    office.settings("above-sonar", counts={"harvest_above": ["upriver-sport"]})
    office.settings("above-sonar-misset", mark_recapture={"harvest_above": ["Upriver Sport"]})
    office.settings("above-sonar-misspelt", counts={"harvest_above": ["Upriver Sport", "marnie"]})
    harvest = "year,fishery,harvest,se\n2020,Upriver Sport,3000,300\n2020,marine,5000,400"
    for stock in ("above-sonar", "above-sonar-misset", "above-sonar-misspelt"):
        office.load("counts", "year,count\n2020,10000\n2021,10000", stock=stock, method="sonar")
        office.load("harvest", harvest, stock=stock)


def test_harvest_above_a_count_comes_off_and_is_in_the_run_once(warehouse):
    year = warehouse.one("escapement", "above-sonar", year=2020)
    assert (year["escapement"], year["se"]) == approx((7000, 300))
    run = warehouse.one("total_run", "above-sonar", year=2020)
    assert (run["run"], run["se"]) == approx((15000, 400))
    assert not warehouse.warnings("above-sonar", year=2020)


def test_a_year_without_that_harvest_has_no_escapement(warehouse):
    assert warehouse.one("escapement", "above-sonar", year=2021)["escapement"] is None
    assert "unknown_harvest_above" in warehouse.warnings("above-sonar", year=2021)


def test_a_setting_that_takes_nothing_off_is_warned_of(warehouse):
    assert "counts.harvest_above" in warehouse.warnings("above-sonar-misset")["unused_setting"]
    assert "marnie" in warehouse.warnings("above-sonar-misspelt")["unloaded_harvest_above"]


@scenario
def harvest_that_is_partly_sized(office):
    above = {"harvest_above": ["sport"]}
    office.settings("above-unsized", counts=above, size_classes=CLASSES)
    office.settings("above-large-only", counts=above, size_classes={"large": 660})
    counts = "stock,size_class,count\nabove-unsized,large,1000\nabove-large-only,large,1000"
    office.load("counts", counts, year=2020, method="weir")
    harvest = """
        stock,size_class,harvest
        above-unsized,large,150
        above-unsized,small,50
        above-unsized,unknown,8
        above-large-only,all,400
    """
    office.load("harvest", harvest, year=2020, fishery="sport")
    lengths = "length,n_fish\n800,25\n500,75"
    office.load("asl", lengths, stock="above-large-only", year=2020, source="harvest")


def test_unsized_harvest_is_divided_as_the_rest_of_its_fishery(warehouse):
    assert warehouse.one("escapement", "above-unsized")["escapement"] == approx(1000 - 156)


def test_fish_shorter_than_every_class_are_part_of_the_sample(warehouse):
    assert warehouse.one("escapement", "above-large-only")["escapement"] == approx(1000 - 100)
