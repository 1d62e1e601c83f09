import json

from pytest import approx

from harness import real_scenario, reference, scenario


@scenario
def rivals(office):
    office.settings(
        "rivals",
        years={
            2004: {"method": "mark_recapture", "reason": "The weir flooded."},
            2005: {"method": "sonar", "reason": "Sonar is the standard."},
        },
    )
    office.load(
        "estimates",
        """
        year,estimate,se,method
        2001,5000,,published
        2007,700,70,precise
        2007,900,300,rough
        """,
        stock="rivals",
        quantity="escapement",
    )
    office.load(
        "counts",
        """
        date,method,count
        2001-07-01,weir,100
        2002-07-01,weir,100
        2002-07-02,weir,150
        2004-07-01,weir,100
        2005-07-01,weir,100
        2006-07-01,aerial,40
        2006-07-08,aerial,90
        """,
        stock="rivals",
    )
    years = (2001, 2002, 2003, 2004)
    office.load("releases", "year,n_fish\n" + "\n".join(f"{y},99" for y in years), stock="rivals")
    office.load(
        "inspections",
        "year,marked,n_fish\n" + "\n".join(f"{y},yes,9\n{y},no,40" for y in years),
        stock="rivals",
    )


def test_the_order_is_estimate_then_census_then_mark_recapture(warehouse):
    escapement = warehouse.by("year", "escapement", "escapement", "rivals")
    assert [escapement[year] for year in (2001, 2002, 2003)] == approx([5000, 250, 499])
    assert warehouse.rows("escapement_candidates", "rivals", year=2001).height >= 3


def test_a_pinned_method_comes_first_with_its_reason(warehouse):
    year = warehouse.one("escapement", "rivals", year=2004)
    assert (year["escapement"], year["method"]) == (approx(499), "chapman")
    assert "The weir flooded." in year["reason"]


def test_a_pin_that_gives_no_figure_is_reported(warehouse):
    year = warehouse.one("escapement", "rivals", year=2005)
    assert year["escapement"] == 100
    assert "sonar, gives no figure" in year["reason"]


def test_an_index_is_never_escapement(warehouse):
    year = warehouse.one("escapement", "rivals", year=2006)
    assert year["escapement"] is None
    assert "index" in year["reason"]


def test_rival_estimates_are_not_added(warehouse):
    year = warehouse.one("escapement", "rivals", year=2007)
    assert year["escapement"] == 700
    assert "pin a method" in year["reason"]


def test_size_classes_choose_for_themselves(demo):
    methods = demo.by("size_class", "method", "escapement_by_size", "unuk-chinook", year=2001)
    assert (methods["medium"], methods["large"]) == ("published", "chapman")
    year = demo.one("escapement", "unuk-chinook", year=2001)
    assert (year["escapement"], year["size_classes"]) == (approx(11310, abs=1), "medium, large")


@real_scenario
def aniak(office):
    office.load("asl", reference("data/asl/kusko_salmon_aniak_asl.csv"))
    office.load("counts", reference("data/counts/kusko_salmon_aniak_daily.csv"), method="weir")


def _facts(file):
    return json.loads(reference("data/facts.json").read_text())[file]


def test_four_species_in_one_count_file_are_four_stocks(real):
    facts = _facts("counts/kusko_salmon_aniak_daily.csv")
    for species, total in facts["by_species"].items():
        days = real.rows("daily_counts", f"salmon-river-aniak-{species.lower()}")
        assert days["observed"].sum() == total
    counted = {int(year): fish for year, fish in facts["chinook_by_year"].items()}
    assert real.by("year", "observed", "season_counts", "salmon-river-aniak-chinook") == counted
    assert real.by("year", "escapement", "escapement", "salmon-river-aniak-chinook") == counted
    minimums = real.rows("escapement", "salmon-river-aniak-chinook", is_minimum=True)
    assert minimums["year"].to_list() == [2012, 2016]  # Each lacks eight days of mid-run.
