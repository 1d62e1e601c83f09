"""A total is checked against its parts and never added to them. A remainder is added."""

# ruff: noqa: E501

import pytest
from pytest import approx

from harness import scenario

# Each stock's rows of fishery, size class, week and harvest; its harvest; and what it is warned of.
HARVESTS = {
    "equal": ("net,,,700 sport,,,300 All,,,1000", {"net": 700, "sport": 300}, None),
    "over": ("net,,,700 sport,,,300 Total,,,1200", {"net": 700, "sport": 300, "unknown": 200}, None),
    "under": ("net,,,700 sport,,,300 Combined,,,800", {"net": 700, "sport": 300}, "total_under_parts"),
    "alone": ("Total,,,500", {"all": 500}, None),
    "one-blank": ("net,,,700 sport,,,ND Total,,,1000", {"net": 700, "sport": 300}, None),
    "summed-over-nd": ("net,,,700 sport,,,ND Total,,,700", {"net": 700, "sport": None}, None),
    "two-blanks": ("net,,,700 sport,,,ND troll,,,ND Both,,,1000", {"net": 700, "unknown": 300}, None),
    "nested": (
        "net,large,,600 net,small,,100 net,all,,750 sport,all,,300 All,all,,1100",
        {"net": 750, "sport": 300, "unknown": 50},
        None,
    ),
    "weeks": ("net,,27,400 net,,28,300 net,,Season,700", {"net": 700}, None),
    "two-ways": ("net,,,700 sport,,,300 All,,27,400 All,,28,600", {"net": 700, "sport": 300}, None),
    "said-unknown": ("net,large,,500 net,unk,,500", {"net": 1000}, None),
    "stray": ("net,,27,400 net,,28,300 net,,,10", {"net": 710}, None),
}  # fmt: skip
# What a second file with no fishery adds to 700 and 300.
APPENDED = {1000: (1000, None), 1500: (1500, "unlabelled_figure"), 400: (1400, "unlabelled_figure")}

# Each stock's rows of site, sex, age and fish, and its sample.
TALLIES = {
    "sexes": (",M,1.2,20 ,F,1.2,10 ,All,1.2,30 ,M,1.3,30 ,F,1.3,40 ,All,1.3,70", 100),
    "margins": (",M,1.2,20 ,F,1.3,40 ,M,All,20 ,F,All,40 ,Both,1.2,25 ,Both,1.3,40 ,Both,All,65", 65),
    "grand": (",M,1.2,20 ,F,1.3,40 ,Total,Total,60", 60),
    "sites": ("a,,1.2,20 b,,1.2,30 All sites,,1.2,50", 50),
    "unsexed": (",M,1.2,20 ,F,1.2,20 ,,1.2,40", 80),
    "unsexed-in-total": (",M,1.2,20 ,F,1.2,20 ,U,1.2,5 ,Total,1.2,45", 45),
}  # fmt: skip


def table(headers, prefix, stocks):
    rows = [
        f"{prefix}-{stock},2020,{row.replace('All_', 'All ')}"
        for stock, (text, *_) in stocks.items()
        for row in text.replace("All sites", "All_sites").split()
    ]
    return "\n".join([f"stock,year,{headers}", *rows])


@scenario
def totals(office):
    parts = {f"append-{n}": ("net,,,700 sport,,,300",) for n in APPENDED}
    office.load("harvest", table("fishery,size_class,week,harvest", "total", HARVESTS | parts))
    wholes = {f"append-{n}": (str(n),) for n in APPENDED}
    office.load("harvest", table("harvest", "total", wholes), mode="append")
    office.load("harvest", "year,net,sport,Total\n2020,700,300,1200", stock="total-wide")
    office.load("asl", table("site,sex,age,n_fish", "tally", TALLIES))
    office.settings("tally-study", size_classes={"large": 660, "medium": 0})
    study = {"stock": "tally-study", "year": 2020}
    office.load("releases", "size_class,n_fish\nlarge,300\nmedium,100\nall,400", **study)
    office.load(
        "inspections",
        """
        size_class,marked,n_fish
        large,no,360
        large,yes,40
        medium,no,180
        medium,yes,20
        all,no,540
        all,yes,60
        """,
        **study,
    )
    office.load("inspections", "size_class,n_fish\nAll,600", mode="append", **study)
    classes = "stock,size_class,estimate\n{0},large,1000\n{0},medium,500"
    for mode in ("replace", "amend"):
        given = {"year": 2020, "quantity": "escapement"}
        office.settings(f"total-{mode}", size_classes={"large": 660, "medium": 0})
        office.load("estimates", classes.format(f"total-{mode}"), **given)
        correction = f"stock,size_class,estimate\ntotal-{mode},large,1100"
        office.load("estimates", correction, mode=mode, **given)


def own_warnings(warehouse, stock):
    return [c for c in warehouse.warnings(stock) if c in ("total_under_parts", "unlabelled_figure")]


@pytest.mark.parametrize("name", HARVESTS)
def test_a_harvest_beside_its_total(warehouse, name):
    _, harvest, warning = HARVESTS[name]
    assert warehouse.by("fishery", "harvest", "annual_harvest", f"total-{name}") == approx(harvest)
    assert own_warnings(warehouse, f"total-{name}") == [warning] * bool(warning)


@pytest.mark.parametrize("figure", APPENDED)
def test_a_harvest_with_no_fishery_appended_to_its_fisheries(warehouse, figure):
    harvest, warning = APPENDED[figure]
    assert warehouse.rows("annual_harvest", f"total-append-{figure}")["harvest"].sum() == harvest
    assert own_warnings(warehouse, f"total-append-{figure}") == [warning] * bool(warning)


def test_a_column_of_totals_leaves_the_same_remainder(warehouse):
    assert warehouse.by("fishery", "harvest", "annual_harvest", "total-wide") == HARVESTS["over"][1]


@pytest.mark.parametrize("name", TALLIES)
def test_a_tally_beside_its_total(warehouse, name):
    assert warehouse.rows("fish", f"tally-{name}")["n_fish"].sum() == TALLIES[name][1]
    assert not own_warnings(warehouse, f"tally-{name}")


def test_a_study_by_size_class_beside_its_totals(warehouse):
    by_class = 301 * 401 / 41 - 1 + 101 * 201 / 21 - 1
    assert warehouse.one("escapement", "tally-study")["escapement"] == approx(by_class)
    assert not own_warnings(warehouse, "tally-study")


def test_amend_keeps_the_other_class_and_replace_says_that_it_dropped_it(warehouse):
    assert warehouse.one("escapement", "total-amend")["escapement"] == 1600
    assert "class_dropped" not in warehouse.warnings("total-amend")
    assert "medium" in warehouse.warnings("total-replace")["class_dropped"]


@pytest.mark.parametrize(
    ("first", "second", "said"),
    [
        (
            "size_class,count\nlarge,9\nmedium,5",
            "size_class,count\nlarge,8",
            "a 2020: weir, medium",
        ),
        ("week,count\n27,9\n28,5\n29,1", "week,count\n28,6", "a 2020: 2 of its 3 rows"),
    ],
)
def test_replace_warns_of_what_it_drops(office, cli, first, second, said):
    office.load("counts", first, stock="a", year=2020, method="weir")
    flags = ["--set", "stock=a", "--set", "year=2020", "--set", "method=weir", "--replace"]
    assert (
        f"drops {said}." in cli(office.workspace, "load", "counts", office.file(second), *flags)[2]
    )


@pytest.mark.parametrize(
    ("rows", "sizes"),
    [
        ("large,45 medium,15 unknown,1", ["large", "medium", "unknown"]),
        ("large,45 medium,15 Unsized,90", ["large", "medium", "unknown"]),
        ("large,45 medium,15 ,1", ["large", "medium", "unknown"]),
        ("large,45 medium,15 ,60", ["large", "medium", None]),
        ("large,45 Combined,60", ["large", None]),
    ],
)
def test_a_count_with_no_size_is_a_total_or_a_remainder(read, rows, sizes):
    text = "\n".join(["size_class,count", *rows.split()])
    assert read("counts", text, method="weir", date="2020-07-01")["size_class"].to_list() == sizes


def test_ages_under_a_heading_of_both_sexes_are_totals_of_the_sexes(read):
    text = ",Male,,Female,,Total,\nYear,1.2,1.3,1.2,1.3,1.2,1.3\n2020,20,30,10,40,30,70"
    assert read("asl", text)["total_of"].to_list() == [None] * 4 + ["sex"] * 2


def test_an_estimate_of_unaged_fish_is_not_taken_for_the_total(read):
    rows = read(
        "estimates", "age,estimate\n1.2,400\n1.3,500\nunk,100", year=2020, quantity="total_run"
    )
    assert rows.select("age", "estimate").rows() == [("1.2", 400), ("1.3", 500), (None, 1000)]


def test_proportions_that_sum_to_one_over_sizes_describe_all_sizes(read):
    text = "year,size_class,age,proportion\n2019,large,1.3,1\n2019,medium,1.2,1\n"
    rows = read("compositions", text + "2020,large,1.3,0.7\n2020,medium,1.2,0.3")
    assert rows["size_class"].to_list() == ["large", "medium", None, None]
