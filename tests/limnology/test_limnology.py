from math import exp, log, pi

import pytest
from pytest import approx
from scipy.stats import linregress

from escapement.errors import EscapementError
from harness import scenario

NOISY = {0.05: 1000, 1: 560, 2: 390, 3: 200, 4: 150}
NET_AREA = pi * 0.25**2


@scenario
def lake(office):
    rows = [f"clear,-1,{9e9},1,", "clear,0,10,100,12", f"clear,2,{10 * exp(-1)},,11"]
    rows += [f"clear,6,{100 * exp(-3)},10,5", f"clear,10,{100 * exp(-5)},,", "clear,20,0.6,,"]
    rows += [f"noisy,{depth},{light},," for depth, light in NOISY.items()] + ["noisy,2,,,9"]
    rows += ["single,0,100,,", "single,1,0,,", "rising,0,5,,", "rising,1,9,,"]
    header = "station,depth,light,multiplier,temperature"
    office.load("limnology", "\n".join([header, *rows]), stock="lake", date="2020-06-01")
    office.load(
        "zooplankton",
        """
        date,station,tow,taxon,count,mean_length_mm,mean_weight_mg,weight_coefficient,weight_exponent
        2020-06-01,A,1,Cyclops,100,1,0.004,,
        2020-06-01,A,2,Cyclops,300,1,0.004,,
        2020-06-01,B,1,Cyclops,400,0.7,0.002,,
        2020-06-01,B,1,Daphnia,50,2,,0.005,2
        2020-07-01,A,1,Cyclops,75,,,,
        """,
        stock="lake",
        subsample_fraction=0.02,
        tow_depth_m=50,
    )


def test_extinction_follows_the_meters_range_and_ends_below_one_percent(warehouse):
    light = warehouse.one("lake_light", "lake", site="clear")
    assert (light["extinction_per_m"], light["n_readings"]) == (approx(0.5), 4)
    assert light["euphotic_depth_m"] == approx(4.6052 / 0.5, rel=1e-5)


def test_extinction_agrees_with_scipy(warehouse):
    line = linregress(list(NOISY), [log(1000 / light) for light in NOISY.values()])
    light = warehouse.one("lake_light", "lake", site="noisy")
    assert (light["extinction_per_m"], light["extinction_se"]) == approx((line.slope, line.stderr))


@pytest.mark.parametrize(("site", "why"), [("single", "two depths"), ("rising", "does not fall")])
def test_a_profile_with_no_slope_says_why(warehouse, site, why):
    light = warehouse.one("lake_light", "lake", site=site)
    assert light["euphotic_depth_m"] is None
    assert why in light["note"]


def test_temperature_is_averaged_over_stations(warehouse):
    assert warehouse.by("depth_m", "temperature_c", "lake_profiles", "lake") == {0: 12, 2: 10, 6: 5}
    assert warehouse.one("lake_profiles", "lake", depth_m=6)["cooling_c_per_m"] == 5 / 4


def test_zooplankton_are_averaged_over_tows_and_then_stations(warehouse):
    cyclops = warehouse.one("zooplankton", "lake", taxon="cyclops", n_stations=2)
    assert cyclops["density_per_m2"] == approx((200 + 400) / 2 * 50 / NET_AREA)
    assert cyclops["density_per_m3"] == approx(300 / NET_AREA)
    assert cyclops["biomass_mg_per_m2"] == approx((0.8 + 0.8) / 2 * 50 / NET_AREA)
    assert cyclops["mean_length_mm"] == approx(0.8)


def test_a_taxon_absent_from_a_station_counts_as_zero(warehouse):
    daphnia = warehouse.one("zooplankton", "lake", taxon="daphnia")
    assert daphnia["biomass_mg_per_m2"] == approx(25 * 50 / NET_AREA * 0.005 * 2**2)


def test_a_season_has_no_biomass_if_a_day_has_none(warehouse):
    season = warehouse.one("lake_seasons", "lake")
    assert season["zooplankton_per_m2"] == approx((325 + 75) / 2 * 50 / NET_AREA)
    assert (season["zooplankton_mg_per_m2"], season["surface_temperature_c"]) == (None, 12)


@pytest.mark.parametrize(
    ("kind", "text", "message"),
    [
        ("limnology", "depth,temperature\n1,54", "Fahrenheit"),
        ("limnology", "depth,light\n,5\n1,4", "no depth"),
        ("limnology", "depth,light,multiplier\n1,5,0", "above zero"),
        ("zooplankton", "taxon,count\ncyclops,", "no density"),
        ("zooplankton", "taxon,count\ncyclops,1\ncyclops,2", "more than once"),
        ("zooplankton", "taxon,count,net_diameter_m\ncyclops,1,50", "metres"),
        ("zooplankton", "taxon,count,subsample_fraction\ncyclops,1,2", "share"),
    ],
)
def test_impossible_samples_are_refused(office, kind, text, message):
    with pytest.raises(EscapementError, match=message):
        office.load(kind, text, stock="lake", date="2020-06-01")


@scenario
def tow_with_its_total(office):
    tow = "taxon,density_per_m2\ncyclops,1000\ndaphnia,2000\nAll taxa,3000"
    office.load("zooplankton", tow, stock="all-taxa", date="2020-07-01")


def test_all_taxa_is_not_one_more_taxon(warehouse):
    assert warehouse.one("lake_seasons", "all-taxa")["zooplankton_per_m2"] == 3000


@scenario
def tows_that_lack_a_taxon(office):
    tows = [(f"2020-07-0{day}", site) for day in range(1, 5) for site in ("North", "South")]
    rows = [f"{day},{site},cyclops,200" for day, site in tows]
    rows += [f"{day},{site},bosmina,100" for day, site in tows[1:]]
    rows += ["2020-07-04,North,daphnia,100"]
    office.load("zooplankton", "\n".join(["date,site,taxon,count", *rows]), stock="lost-taxon")


def test_a_common_taxon_that_one_tow_lacks_is_a_warning_and_a_rare_one_is_not(warehouse):
    assert warehouse.warnings("lost-taxon")["absent_taxon"].startswith(
        "A tow lacks bosmina on 2020-07-01, which"
    )
