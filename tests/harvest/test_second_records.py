"""A total, a sample or a share that speaks of the same harvest as its rows do."""

from pytest import approx

from harness import scenario


@scenario
def second_records(office):
    office.load(
        "harvest",
        """
        stock,year,fishery,harvest,se
        creel-total,2020,boat,600,
        creel-total,2020,shore,400,
        creel-total,2020,Total,1000,200
        stale-total,2020,gillnet,800,
        stale-total,2020,sport,100,
        stale-total,2020,Total,1000,
        subtotalled,2019,gillnet,500,
        subtotalled,2019,seine,300,
        subtotalled,2019,All gear types,800,
        subtotalled,2020,gillnet,500,
        subtotalled,2020,seine,300,
        subtotalled,2020,sport,200,
        subtotalled,2020,All commercial,800,
        subtotalled,2021,gillnet,500,
        subtotalled,2021,seine,300,
        subtotalled,2021,All other,70,
        twice-strait,2020,gillnet,10000,
        twice-east,2020,gillnet,3000,
        """,
    )
    corrected = "year,fishery,harvest\n2020,gillnet,400"
    office.load("harvest", corrected, mode="replace", stock="stale-total")
    office.load(
        "estimates",
        "stock,year,estimate,se\ncreel-total,2020,5000,0\ntwice-east,2020,5000,0",
        quantity="escapement",
    )
    office.settings("twice-strait", composition={"origins": {"East": "twice-east"}})
    office.load(
        "asl",
        "origin,age,n_fish\nEast,1.3,3\nWest,1.3,7\nAll origins,1.3,10",
        stock="twice-strait",
        year=2020,
        fishery="gillnet",
    )
    weeks = [(y, w) for y in range(2017, 2021) for w in (27, 28, 29) if (y, w) != (2020, 28)]
    rows = "".join(f"\n{year},{week},100" for year, week in weeks)
    place = {"stock": "closed-and-unsampled", "fishery": "seine"}
    office.load("harvest", "year,stat_week,harvest" + rows, **place)
    office.load("asl", "year,stat_week,n_fish" + rows, age="1.3", **place)


def test_a_totals_error_is_kept(warehouse):
    run = warehouse.one("total_run", "creel-total")
    assert (run["run"], run["se"]) == approx((6000, 200))


def test_a_total_does_not_undo_a_correction_in_silence(warehouse):
    assert "correct the total" in warehouse.warnings("stale-total")["total_over_parts"]


def test_a_share_loaded_again_as_the_stocks_own_is_doubted(warehouse):
    assert "3,000 fish" in warehouse.warnings("twice-east")["repeated_harvest"]


def test_the_ages_of_what_is_left_of_a_mixture_give_no_warning(warehouse):
    assert not warehouse.warnings("twice-strait", subject="composition")


def test_a_week_with_neither_harvest_nor_its_usual_sample_was_closed(warehouse):
    assert not warehouse.warnings("closed-and-unsampled", subject="harvest")
    assert (
        "week 28" in warehouse.one("caveats", "closed-and-unsampled", code="closed_weeks")["text"]
    )


def test_a_total_or_subtotal_under_another_name_is_not_added_in_silence(warehouse):
    assert warehouse.rows("annual_harvest", "subtotalled", year=2019)["harvest"].sum() == 800
    doubted = warehouse.rows("caveats", "subtotalled", code="repeated_harvest")
    assert doubted["year"].to_list() == [2020]
