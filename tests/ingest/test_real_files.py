"""Agency files load unedited, and agree with counts made independently of this project."""

import json

import polars as pl
import pytest
from polars import col

from escapement.ingest.contract import contract_of
from escapement.ingest.findings import apply_findings
from escapement.ingest.guard import guard
from escapement.ingest.options import ReadOptions
from escapement.ingest.read import read_file
from escapement.ledger.in_force import InForce
from harness import real_scenario, reference

BOTH_WHEELS = {"sheets": ["WR", "SR"]}
WHEELS = {
    "1988.xlsx": (BOTH_WHEELS, {"year": 1988}),
    "1993.xls": ({}, {}),
    "1997.xlsx": (BOTH_WHEELS, {}),
    "1999.xlsx": (BOTH_WHEELS, {"length_type": "fork"}),
    "2003.xls": (BOTH_WHEELS, {}),
    "2007.xls": (BOTH_WHEELS, {}),
    "2012.xls": ({"sheets": ["Chinook accum. 2012"]}, {}),
}
FILES = {
    "eagle": "asl/yukon_eagle_asl_2005-2019.csv",
    "klag": "asl/klag_seak_export_2024.csv",
    "aniak": "asl/kusko_salmon_aniak_asl.csv",
    "readings": "asl/dfo_nuseds_age_readings_bella_coola.xlsx",
    "tags": "tags/chilkat_chinook_2020_mark_recapture.csv",
    "weir": "counts/chilkat_weir_1971-2021.csv",
    "wide": "counts/chilkoot_weir_wide.xlsx",
    "daily": "counts/kusko_salmon_aniak_daily.csv",
    "surveys": "counts/seak_coho_escapement_surveys.csv",
    "tower": "counts/chena_tower_20min_2025.csv",
    "nuseds": "counts/dfo_nuseds_fraser_pink.csv",
    "aged": "harvest/yukon_chinook_harvest_by_stock_age.csv",
    "tickets": "harvest/treepoint_coho_fishtickets.csv",
    "fisheries": "harvest/yukon_chinook_harvest_1961-2020.xlsx",
    "returns": "brood/wood_river_return_table.csv",
    "broods": "brood/wood_river_brood_table.csv",
    "kenai": "brood/kenai_sockeye_brood.csv",
    "inputs": "brood/chilkat_sockeye_run_inputs.csv",
    "pairs": "brood/chilkoot_sockeye_spawner_recruit.csv",
} | {name: f"asl/yukon_fishwheel_{name}" for name in WHEELS}


def facts(name):
    return json.loads(reference("data/facts.json").read_bytes())[FILES[name]]


def stock(name):
    return f"as-kept-{name[:4] if name in WHEELS else name}"


@real_scenario
def as_kept(office):
    def load(kind, name, options=None, **constants):
        path = reference(f"data/{FILES[name]}")
        office.load(kind, path, options=options, stock=stock(name), **constants)

    for name in ("eagle", "klag", "readings"):
        load("asl", name)
    load("asl", "aniak", species="chinook")
    for name, (options, constants) in WHEELS.items():
        load("asl", name, options, **constants)
    for kind in ("releases", "inspections"):
        load(kind, "tags")
    load("counts", "wide", {"sheets": ["No Interpolations"]}, method="weir")
    load("harvest", "tickets")
    load("harvest", "fisheries", {"sheets": ["USHarv", "CanHarv"]})
    for name in ("returns", "broods", "kenai", "inputs", "pairs"):
        load("estimates", name)


@pytest.fixture
def rows():
    """A file's guarded rows without a build, for those whose marts add nothing to check."""

    def rows_of(kind, name, options=None, **constants):
        path = reference(f"data/{FILES[name]}")
        constants = {k: str(v) for k, v in ({"stock": "bear"} | constants).items() if v}
        contract, given = contract_of(kind), ReadOptions(constants, **(options or {}))
        read = read_file(path.read_bytes(), path.name, contract, given, None, print)
        return apply_findings(read.rows, guard(read, contract, InForce(None, kind)), path.name)

    return rows_of


def counted(fish, length):
    return {
        "data_rows": fish.height,
        "readable_ages": fish["age"].count(),
        "age_1_3": (fish["age"] == "1.3").sum(),
        "females": (fish["sex"] == "F").sum(),
        "lengths": fish[length].count(),
        "mean_length_mm": round(fish[length].mean() or 0, 2),
    }


@pytest.mark.parametrize(
    ("name", "part"),
    [
        ("eagle", "after_dropping_identical_rows"),
        ("klag", None),
        ("aniak", "chinook_only"),
        ("readings", None),
        ("tags", None),
    ],
)
def test_exports_of_fish(real, name, part):
    expected = facts(name)[part] if part else facts(name)
    found = counted(real.rows("fish", stock(name)), "length_mef_mm")
    shared = found.keys() & expected.keys()
    assert {key: found[key] for key in shared} == {key: expected[key] for key in shared}


@pytest.mark.parametrize("name", WHEELS)
def test_hand_kept_workbooks(real, name):
    # The facts count only fish with a fork length of 300 to 1,300 mm. The product keeps the rest.
    fish = real.rows("fish", stock(name)).filter(col("length_fork_mm").is_between(300, 1300))
    keys = ["fish_with_length", "readable_ages", "age_1_3", "females", "mean_fork_length_mm"]
    found = counted(fish, "length_fork_mm")
    del found["lengths"]
    assert list(found.values()) == [facts(name)[key] for key in keys]


def test_every_agency_file_is_tried():
    data = reference("data")
    folders = [data / name for name in ("asl", "counts", "harvest", "tags", "brood")]
    files = {path.relative_to(data).as_posix() for folder in folders for path in folder.iterdir()}
    assert files - set(FILES.values()) == {
        "asl/yukon_fishwheel_1982-2012_tidy.csv",  # Loaded by the tests of composition.
        "brood/chilkoot_published_ricker.csv",  # A model's results, and not a table of fish.
    }


def test_each_species_is_its_own_stock(rows):
    by_species = rows("asl", "aniak", stock=None)["species_text"].value_counts()
    assert dict(by_species.rows()) == facts("aniak")["rows_by_species"]


def test_both_events_from_one_file(real):
    fish = real.rows("fish", stock("tags"))
    assert fish.filter(kind="releases")["tag"].count() == facts("tags")["marked"]
    assert fish.filter(kind="inspections").height == facts("tags")["examined"]
    assert fish.filter(kind="inspections")["tag"].count() == facts("tags")["recaptured"]


def by_year(rows, column):
    return {str(year): total for year, total in rows.group_by("year").agg(col(column).sum()).rows()}


def test_daily_counts(real, rows):
    wide = real.rows("daily_counts", stock("wide"))
    assert by_year(wide, "observed") == facts("wide")["No Interpolations"]["by_year"]
    filled = rows("counts", "wide", {"sheets": ["Interpolations"]}, method="weir")
    assert by_year(filled, "count") == facts("wide")["Interpolations"]["by_year"]
    weir = rows("counts", "weir", method="weir")
    assert by_year(weir, "count") == pytest.approx(facts("weir")["by_year"])
    daily = rows("counts", "daily", method="weir", species="chinook")
    assert by_year(daily, "count") == facts("daily")["chinook_by_year"]
    tower = rows("counts", "tower", method="tower", year=2025)["count"]
    assert [tower.count(), tower.sum()] == [
        facts("tower")[k] for k in ("numeric_cells", "total_fish")
    ]


def test_a_short_footer_is_found_in_each_year(real):
    found = real.rows("load_findings", stock("wide"), rule="printed_total_agrees")
    years = sorted(found["source_column"].str.extract(r"(\d+)"))
    assert years == facts("wide")["years_where_footer_row_169_differs"]


def test_surveys_and_annual_estimates(rows):
    surveys = rows("counts", "surveys", stock=None)
    peaks = surveys.group_by("stock", "year").agg(col("count").max())["count"]
    assert [len(peaks), peaks.sum()] == [
        facts("surveys")[k] for k in ("stream_years", "sum_of_peaks")
    ]
    estimates = rows("estimates", "nuseds", stock=None)["estimate"]
    assert [estimates.count(), estimates.sum()] == facts("nuseds")["MAX_ESTIMATE"]


def test_harvest(real, rows):
    aged = rows("harvest", "aged", stock=None).group_by("stock_text").agg(col("harvest").sum())
    assert dict(aged.rows()) == pytest.approx(facts("aged")["by_stock"])
    tickets = real.rows("annual_harvest", stock("tickets"))
    assert tickets["harvest"].sum() == facts("tickets")["total_fish"]
    fisheries = real.rows("annual_harvest", stock("fisheries")).group_by("fishery")
    expected = facts("fisheries")["USHarv"] | facts("fisheries")["CanHarv"]
    assert dict(fisheries.agg(col("harvest").sum()).rows()) == expected
    assert rows("harvest", "inputs")["harvest"].sum() == pytest.approx(facts("inputs")["hbelow"][1])


@pytest.mark.parametrize("name", ["returns", "broods"])
def test_the_return_table_and_the_brood_table_give_the_agencys_cells(real, name):
    agency = pl.read_csv(reference(f"data/{FILES['broods']}"), skip_rows=1, null_values="NA")
    cells = agency.cast(pl.Float64).unpivot(pl.selectors.matches(r"^\d"), index="Brood Year")
    total_age = col("variable").str.split(".").cast(pl.List(pl.Int32)).list.sum() + 1
    expected = cells.drop_nulls().group_by("Brood Year", total_age).agg(col("value").sum())
    table = real.rows("brood_table", stock(name))
    found = table.unpivot([f"age_{age}" for age in range(2, 9)], index="brood_year").drop_nulls()
    assert {(year, int(age[4:])): n for year, age, n in found.rows()} == pytest.approx(
        {(year, age): n for year, age, n in expected.rows()}, abs=1e-3
    )
    recruits = table.filter(col("brood_year").is_between(*facts("broods")["years_with_Recruits"]))
    assert recruits["recruits"].sum() == pytest.approx(facts("broods")["sum_Recruits"])


def test_other_brood_and_run_tables(real, rows):
    spawners = real.rows("brood_table", stock("broods"))["spawners"]
    assert spawners.sum() == facts("broods")["sum_Escapement"]
    kenai = real.rows("brood_table", stock("kenai"))
    assert kenai["spawners"].sum() == facts("kenai")["sum_ESCP"]
    returns = real.rows("brood_returns", stock("kenai"))["returns"]
    assert returns.sum() == facts("kenai")["sum_age_cells"]
    missed = real.rows("load_findings", stock("kenai"), rule="printed_total_agrees")["year"]
    assert list(map(str, missed)) == list(facts("kenai")["years_where_ages_miss_TRTRN_by_over_5"])
    pairs = real.rows("brood_table", stock("pairs")).select(col("spawners", "recruits").sum())
    assert pairs.row(0) == pytest.approx([facts("pairs")[k] for k in ("sum_spawn", "sum_recruit")])
    series = rows("estimates", "inputs").group_by("method").agg(col("estimate").sum())
    headers = {"sonar": "DS", "mark_recapture": "mr", "weir": "weir"}
    assert dict(series.rows()) == pytest.approx(
        {m: facts("inputs")[h][1] for m, h in headers.items()}
    )
