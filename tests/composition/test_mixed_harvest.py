"""Mixed harvest apportioned to stocks, and the marked fraction of each brood."""

from math import sqrt

from pytest import approx

from harness import scenario


@scenario
def mixed_harvest(office):
    office.settings("strait", composition={"origins": {"East Lake": "east-sockeye"}})
    office.load(
        "harvest",
        """
        stock,year,fishery,stat_week,harvest
        strait,2010,gillnet,25,1000
        strait,2010,gillnet,26,500
        strait,2010,gillnet,28,2000
        strait,2011,gillnet,25,700
        own-mixture,2010,,,1000
        """,
    )
    office.load(
        "estimates",
        "year,estimate,se\n2010,1000,0\n2011,1000,0",
        stock="east-sockeye",
        quantity="escapement",
    )
    office.load(
        "asl",
        """
        stock,year,source,stat_week,origin,age,adipose_clip,cwt,n_fish
        strait,2010,harvest,25,East Lake,1.2,,,40
        strait,2010,harvest,25,west,1.3,,,50
        strait,2010,harvest,25,other,0.3,,,10
        strait,2010,harvest,28,east lake,1.3,,,10
        strait,2010,harvest,28,west,1.3,,,40
        own-mixture,2010,harvest,,Own,1.2,,,30
        own-mixture,2010,harvest,,other,1.3,,,70
        east-sockeye,2010,,,,1.2,,,20
        clipped,2004,,,,1.2,no,,36
        clipped,2004,,,,1.2,yes,yes,3
        clipped,2004,,,,1.2,yes,no,1
        clipped,2004,,,,1.2,,,500
        clipped,2005,,,,1.3,no,,54
        clipped,2005,,,,1.3,yes,,6
        clipped,2005,,,,,yes,,2
        clipped,2009,,,,1.2,yes,,5
        clipped,2009,,,,1.2,,,15
        """,
    )


VARIANCE = 1500**2 * 0.24 / 99 * (1 - 100 / 1500) + 2000**2 * 0.16 / 49 * (1 - 50 / 2000)


def test_each_week_is_apportioned_by_its_own_or_the_nearest_sample(warehouse):
    weeks = warehouse.by(
        "stat_week",
        "harvest",
        "weekly_harvest_by_stock",
        "strait",
        year=2010,
        origin="east-sockeye",
    )
    assert weeks == approx({25: 400, 26: 200, 28: 400})
    east = warehouse.one("harvest_by_stock", "strait", year=2010, origin="east-sockeye")
    assert (east["harvest"], east["se"]) == approx((1000, sqrt(VARIANCE)))


def test_a_loaded_stock_takes_its_share_and_the_mixture_keeps_the_rest(warehouse):
    east = warehouse.one("annual_harvest", "east-sockeye", year=2010)
    assert (east["fishery"], east["apportioned_from"]) == ("strait: gillnet", "strait")
    assert (east["harvest"], east["se"]) == approx((1000, sqrt(VARIANCE)))
    rest = warehouse.one("annual_harvest", "strait", year=2010)
    assert (rest["harvest"], rest["se"]) == approx((2500, sqrt(VARIANCE)))


def test_a_stocks_share_reaches_its_brood_table_with_its_own_ages(warehouse):
    returns = warehouse.rows("brood_returns", "east-sockeye").filter(total_age=4, brood_year=2006)
    assert returns["returns"].item() == approx(1000 + 600)
    older = warehouse.one("age_composition", "east-sockeye", source="harvest", age="1.3")
    assert (older["n_fish"], older["n_fish_se"]) == approx((400, sqrt(2000 * 1950 * 0.16 / 49)))


def test_a_year_with_no_classified_fish_leaves_the_share_unknown(warehouse):
    assert warehouse.one("annual_harvest", "east-sockeye", year=2011)["harvest"] is None
    assert warehouse.one("annual_harvest", "strait", year=2011)["harvest"] == 700


def test_a_mixture_loaded_under_one_of_its_stocks_keeps_only_that_share(warehouse):
    assert warehouse.one("annual_harvest", "own-mixture")["harvest"] == approx(300)
    assert warehouse.by("age", "n_fish", "age_composition", "own-mixture") == approx({"1.2": 300})


def test_marked_fractions_pool_a_broods_years_of_return(warehouse):
    brood = warehouse.one("marked_fractions", "clipped", brood_year=2000)
    clipped, valid = 0.1 * 0.9 / 99, 0.75 * 0.25 / 3
    assert (brood["n_inspected"], brood["clipped_fraction"]) == approx((100, 0.1))
    assert (brood["tagged_fraction"], brood["tagged_se"]) == approx(
        (0.075, sqrt(0.01 * valid + 0.75**2 * clipped - clipped * valid))
    )
    assert warehouse.by("brood_year", "n_clipped", "marked_fractions", "clipped")[None] == 2


def test_blanks_are_unclipped_where_only_clips_are_recorded(warehouse):
    brood = warehouse.one("marked_fractions", "clipped", brood_year=2005)
    assert (brood["clipped_fraction"], brood["tagged_fraction"]) == (0.25, None)
    assert "blank" in brood["note"]
