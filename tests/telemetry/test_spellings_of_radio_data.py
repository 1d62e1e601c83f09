"""Tags and areas that are written differently in different files."""

from harness import scenario

STOCK = "radio-spellings"


@scenario
def radio_spellings(office):
    office.settings(STOCK, telemetry={"border_km": 10})
    deployments = [f"2020-07-01,{n},{n:03}" for n in range(1, 6)]
    office.load("deployments", "\n".join(["date,code,tag", *deployments]), stock=STOCK)
    office.load(
        "detections",
        """
        date,code,river_km,spawning_area
        2020-07-20,1,50,Lake
        2020-07-20,2,50,lake
        2020-07-20,3,30,Mainstem
        2020-07-05,4,5,
        """,
        stock=STOCK,
    )
    office.load("inspections", "date,tag,source\n2020-07-10,4,harvest", stock=STOCK)
    override = "tag,fate,spawning_area,reason\n5,spawned,mainstem,Its carcass was found."
    office.load("fate_overrides", override, stock=STOCK, year=2020)


def test_a_radio_tagged_fish_is_found_without_its_leading_zeros(warehouse):
    fates = warehouse.by("tag", "fate", "radio_fates", STOCK)
    assert (fates["004"], fates["005"]) == ("caught_above_border", "spawned")


def test_an_area_is_one_whatever_its_case(warehouse):
    areas = warehouse.by("spawning_area", "n_fish", "spawning_distribution", STOCK)
    assert areas == {"Lake": 2, "Mainstem": 2}
