"""Every rule of the guard, on rows broken on purpose. A row's last cell names what it breaks."""

# ruff: noqa: E501

import csv
import re
import textwrap
from collections import defaultdict

import pytest

from escapement.ingest.contract import contract_of
from escapement.ingest.guard import guard
from escapement.ingest.options import ReadOptions
from escapement.ingest.read import read_file
from escapement.ingest.suites import reading_rules, suite
from escapement.ledger.in_force import InForce
from escapement.ledger.schema import open_ledger
from harness import Office

TABLES = {
    ("asl", "values"): """
        stock,year,date,time,week,sex,age,length,ad clip,n_fish,comment,
        a-chinook,2020,2020-07-01,6:00,27,F,1.3,800,no,1,fine,
        a-chinook,2020,2020-07-02,6:00,27,F,1.3,800,no,1,fine,
        a-chinook,2020,July 5 1086,6:00,27,F,1.3,800,no,1,,date_is_readable
        a-chinook,2020,2020-12-01,6:00,27,F,1.3,800,no,1,,date_is_in_season
        b-chinook,2020,2020-01-07,6:00,27,F,1.3,800,no,1,,date_is_not_in_winter
        d-chinook,2095,2095-07-01,6:00,27,F,1.3,800,no,1,,date_has_come
        c-chinook,2020,2002-07-01,6:00,27,F,1.3,800,no,1,,date_is_in_its_year
        a-chinook,2020,2020-07-01,dawn,2x,F,1.3,800,no,1,,time_is_readable stat_week_is_readable
        a-chinook,2020,2020-07-01,6:00,72,Q,1.3,800,no,1,,stat_week_is_possible sex_is_readable
        a-chinook,2020,2020-07-01,6:00,27,F,623,TINY,no,1,,age_is_readable length_is_readable
        a-chinook,2020,2020-07-01,6:00,27,F,1.3,800,maybe,-1,,adipose_clip_is_readable n_fish_is_not_negative
        a-chinook,2020,2020-07-01,6:00,27,F,1.3,0,no,1,coho,length_was_taken comment_names_no_other_species
        a-chinook,2020,2020-07-01,6:00,27,F,1.3,9000,no,1,,length_is_possible
        a-chinook,2020,2020-07-01,6:00,27,F,3.3,800,no,1,,age_suits_chinook
        a-chinook,2020,2020-07-01,6:00,27,M,1.1,900,no,1,,length_suits_a_jack
        a-chinook,2020,2020-07-01,6:00,27,M,1.4,450,no,1,,length_suits_an_old_chinook
        a-chum,2020,2020-07-01,6:00,27,M,1.3,300,no,1,,age_suits_chum_and_pink length_suits_an_old_fish
        a-coho,2020,2020-07-01,6:00,27,M,1.3,1300,no,1,,age_suits_coho_and_pink length_suits_coho_and_chum
        a-sockeye,2020,2020-07-01,6:00,27,M,1.3,1000,no,1,,length_suits_sockeye length_suits_sockeye_and_pink
        ,1492,,6:00,27,M,1.3,600,no,1,,stock_is_given year_is_possible
        a-chinook,,,6:00,27,M,1.3,600,no,1,,year_is_given
        a-chinook,2020,2020-07-03,6:00,27,F,1.3,800,no,1,,
    """,
    ("asl", "zones and other lengths"): """
        stock,year,species,fw_age,sw_age,MEF,FL,POH,CAF,
        a,2020,chinook,1,3,800,870,700,650,
        a,2020,chinook,1,3,800,870,700,650,
        a,2020,chinook,one,three,800,870,700,650,freshwater_age_is_readable saltwater_age_is_readable
        a,2020,chinook,1,8,800,790,700,650,saltwater_age_is_possible fork_is_above_mid_eye
        a,2020,chinook,1,3,800,870,810,820,poh_is_below_mid_eye caf_is_below_mid_eye
        a,2020,chinook,1,3,800,8700,70,65,fork_length_is_possible poh_length_is_possible caf_length_is_possible
        b,2020,,6,5,800,870,700,650,freshwater_age_is_possible age_is_possible
        b,2020,,2147483647,3,800,870,700,650,freshwater_age_is_possible age_is_possible
        a,2020,sockeye,1,3,600,650,500,450,stock_has_one_species
    """,
    ("asl", "a field sheet"): """
        a,17,2020-06-30,81,1,row_is_under_headers
        Upper wheel,,,,,
        stock,Fish #,Date,FL,Sex f=1 m=0,
        a,,2020-07-01,,,row_is_a_fish
        a,1,2020-07-02,81,,sex_is_written length_unit_is_stated
        a,2,2020-07-02,95,1,
        a,2,2020-07-02,95,1,fish_is_not_repeated
        a,3,,70,,fish_is_dated
        Wheel stopped for repairs,,,,,row_is_data
        a,4,2020-07-04,75,,
        ,,,83.2,,row_is_above_the_footer
    """,
    ("asl", "names and jacks"): """
        stock,year,species,age,
        a-coho,2020,coho,2.1,
        a-coho,2020,coho,2,digit_is_a_total_age
        a-pink,2020,pink,2,
        a-chum,2020,coho,4,species_suits_the_stock
    """,
    ("counts", "running totals"): "stock,date,method,count,\n"
    + "a,2020-07-01,weir,0,counts_are_not_cumulative\n"
    + "".join(f"a,2020-07-{day:02},weir,{day**2},\n" for day in range(2, 16))
    + "".join(f"b,2020-07-{day:02},weir,{day**2 % 400},\n" for day in range(1, 21)),
    ("counts", "years and sites"): "stock,date,site,method,count,\n"
    + "a,2020-10-01,Elk,foot,5,\n" * 10
    + "a,2002-10-02,Elk,foot,5,date_gives_the_run_year\n"
    + "b,2020-12-30,Elk,foot,5,\nb,2021-01-02,Elk,foot,5,date_gives_the_run_year date_is_in_season\n"
    + "b,2020-12-29,Elk,foot,5,\nb,2020-12-28,Elk,foot,5,\nb,2020-12-27,Elk,foot,5,\n"
    + "c,2020-10-01,Elk,foot,5,\nc,2021-10-01,,foot,5,site_is_given_throughout",
    ("estimates", "last broods"): """
        stock,brood year,spawners,recruits,
        a,2010,50,0,
        a,2011,50,120,
        a,2012,60,0,last_broods_have_recruits
    """,
    ("estimates", "errors"): "stock,year,escapement,cv,\na,2020,900,12.5,cv_is_not_a_percent",
    ("asl", "tallies"): """
        stock,year,lifestage,1.2,1.3,Other,
        a,2019,adult,5,9,2,column_is_an_age
        a,2020,adult,0,0,0,ages_were_sampled
        a,2021,smolt,5,9,0,row_is_wanted
    """,
    ("counts", "values"): """
        stock,year,date,stat_week,method,count,effort_hours,
        a,2020,2020-07-01,27,weir,100,,
        a,2020,2020-07-02,27,,5,-1,method_is_given effort_hours_is_not_negative
        a,2020,2020-07-03,27,weir,1O,,count_is_readable
        a,2020,2020-07-04,72,weir,-3,,count_is_not_negative stat_week_is_possible
        b,2020,2020-07-05,27,weir,-999,,count_is_not_a_marker count_is_not_negative
        c,2020,2019-07-05,27,weir,2e9,,count_is_possible date_is_in_its_year
        a,2020,2020-07-06,28,weir,7,,census_is_given_once
        a,2020,2020-07-06,28,weir,7,,census_is_given_once
        a,2020,,,weir,9,,season_is_not_a_lost_day
        d,2020,2020-07-06,28,weir,70,,
        d,2020,,,weir,90,,season_is_the_sum_of_its_days
    """,
    ("counts", "surveys"): """
        stock,Year,Survey Type,Stream Number,Fish Presence,Live Count,Dead Count,
        a,2020,FOOT,1,Fish present but not counted in Live,0,0,zero_was_counted
        a,2020,FOOT,2,,1.200,0,point_is_decimal
    """,
    ("harvest", "values"): """
        stock,year,fishery,stat_week,age,harvest,se,
        a,2020,net,27,,100,,
        a,2020,net,28,,200,,
        a,2020,net,,,300,,harvest_is_not_a_total
        a,2020,troll,,1.2,100,,
        a,2020,troll,,1.3,200,,
        a,2020,troll,,,350,,harvest_total_agrees
        b,2020,net,,1.3,200,,
        b,2020,net,,,20,,harvest_is_divided_alike
        c,2020,net,,9.9,-5,-1,harvest_is_not_negative se_is_not_negative age_is_possible
        c,2021,net,,,lots,,harvest_is_readable
        c,2022,net,,,,,harvest_is_given
        c,2023,net,,,40,,
        c,2023,net,,,40,,harvest_is_given_once
        c,2023,Total,,,90,,row_is_not_a_total printed_total_agrees
        c,2024,net,,,40,,
        c,2024,Total sport,,,9,,total_is_not_a_part
    """,
    ("estimates", "values"): """
        stock,year,quantity,age,sex,estimate,se,
        a,2020,escapement,1.3,F,60,,
        a,2020,escapement,1.3,M,40,,
        a,2020,escapement,1.3,,10,,age_covers_its_sexes estimate_is_the_sum_of_its_parts
        b,2020,,,,-1,-1,quantity_is_given estimate_is_not_negative se_is_not_negative
        c,2020,escapement,,,5,,estimate_is_given_once
        c,2020,escapement,,,6,,estimate_is_given_once
    """,
    ("estimates", "a brood table"): """
        stock,brood year,1.2,1.3,
        a,2018,50,170,
        a,2019,60,0,age_has_returned
    """,
    ("estimates", "populations"): """
        stock,ANALYSIS_YR,POPULATION,NATURAL_ADULT_SPAWNERS,
        a,2020,Elk,5,estimate_is_of_one_site
        a,2020,Fox,7,
    """,
    ("compositions", "values"): """
        stock,year,age,proportion,sample_size,
        a,2020,1.2,0.5,100,proportions_sum_to_one
        a,2020,1.3,0.3,100,
        b,2020,,1,0,age_is_given sample_size_is_possible
        c,2020,1.2,1.5,,proportion_is_possible
        c,2020,1.3,-0.5,,proportion_is_possible
        c,2020,1.4,,,proportion_is_given
        d,2020,1.2,0.4,80,sample_size_is_of_all_ages
        d,2020,1.3,0.6,120,
    """,
    ("releases", "against loaded inspections"): """
        stock,date,tag,
        late,2020-09-01,1,recapture_follows_release recaptures_have_releases marks_cover_recaptures
        other,2020-07-01,2,
        other,2020-07-05,2,tag_is_released_once
        other,2020-07-05,NT,tag_is_a_number
        other,2020-07-05,missing,tag_has_a_digit
    """,
    ("inspections", "against loaded releases"): """
        stock,date,tag,
        early,2020-06-01,0001,recapture_follows_release marks_cover_recaptures
        early,2020-08-01,77,recapture_has_release
        unreleased,2020-08-01,77,
    """,
    ("counts", "history"): "stock,year,method,count,\nold,2020,weir,9,count_matches_history",
    ("harvest", "history"): "stock,year,harvest,\nold,2020,9e6,harvest_matches_history",
    ("estimates", "history"): "stock,year,escapement,\nold,2020,9,estimate_matches_history",
    ("asl", "history"): "stock,year,sex,length,\n"
    + "old,2020,F,70,sexes_match_history length_unit_matches_history length_unit_is_stated\n"
    + "".join(f"old,2020,F,{70 + i % 5},\nold,2020,M,{90 + i % 5},\n" for i in range(15))
    + "old,2021,F,400,lengths_match_history\n"
    + "old,2021,F,400,\n" * 5,
}
TESTED_APART = {
    "fish_are_on_one_sheet",
    "constant_agrees",
    "inspection_is_written",
    "appended_rows_are_new",
}


@pytest.fixture(scope="module")
def loaded(tmp_path_factory):
    office = Office(tmp_path_factory.mktemp("history"))
    fish = "".join(f"F,{900 + i}\nM,{700 + i}\n" for i in range(15))
    office.load("asl", f"sex,length\n{fish}", stock="old", year=2019)
    years = "year,{}\n2017,5000\n2018,7000\n2019,6000"
    office.load("counts", years.format("count"), stock="old", method="weir")
    office.load("harvest", years.format("harvest"), stock="old")
    office.load("estimates", years.format("escapement"), stock="old")
    office.load("releases", "stock,date,tag\nearly,2020-07-01,1")
    office.load("inspections", "date,tag\n2020-08-01,1\n2020-08-01,5", stock="late")
    with open_ledger(office.workspace) as ledger:
        yield ledger


def findings(kind, content, ledger=None, options=None):
    contract = contract_of(kind)
    read = read_file(content, "file", contract, options or ReadOptions(), None, print)
    return guard(read, contract, InForce(ledger, kind))


@pytest.mark.parametrize(("kind", "name"), TABLES)
def test_each_broken_row_breaks_its_rules_and_no_others(loaded, kind, name):
    rows = list(csv.reader(textwrap.dedent(TABLES[kind, name]).strip().splitlines()))
    content = "".join(",".join(row[:-1]) + "\n" for row in rows).encode()
    found = defaultdict(set)
    for row, rule in findings(kind, content, loaded).select("source_row", "rule").rows():
        found[row].add(rule)
    assert dict(found) == {n: set(row[-1].split()) for n, row in enumerate(rows, 1) if row[-1]}


def test_the_same_fish_on_two_sheets(workbook):
    headers = [["Date", "Sex", "Length"]]
    upper, lower = ([[f"2020-07-0{d}", "F", at + d] for d in range(1, 6)] for at in (700, 800))
    content = workbook(Upper=headers + upper, Lower=headers + lower, Both=headers + lower + upper)
    for sheets, repeated in ((["Upper", "Lower"], []), (["Upper", "Both"], ["Upper"])):
        found = findings("asl", content, options=ReadOptions({"stock": "a"}, sheets=sheets))
        assert list(found.filter(rule="fish_are_on_one_sheet")["source_sheet"]) == repeated


def test_a_constant_that_merges_rows():
    content = b"stock,year,harvest\nupper,2020,5\nlower,2020,5\n"
    found = findings("harvest", content, options=ReadOptions({"stock": "both"}))
    assert list(found["rule"]) == ["constant_agrees"]


def test_a_constant_species_over_another():
    content = b"year,species,harvest\n2020,Dolly Varden,5\n"
    found = findings("harvest", content, options=ReadOptions({"stock": "a", "species": "coho"}))
    assert list(found["rule"]) == ["constant_agrees"]


def test_an_empty_row_in_a_list_of_tags():
    options = ReadOptions({"stock": "a", "year": "2020"})
    found = findings("inspections", b"tag\n1\n\n2\n3\n", options=options)
    assert found.select("source_row", "rule").rows() == [(4, "inspection_is_written")]


def test_two_tables_of_the_same_seasons():
    content = b"Chinook,\nYear,Harvest\n2019,5\n\nCoho,\nYear,Harvest\n2019,7\n"
    found = findings("harvest", content, options=ReadOptions({"stock": "a"}))
    assert found.select("source_row", "rule").rows() == [(7, "harvest_is_given_once")]


@pytest.mark.parametrize(
    ("kind", "table", "rows"),
    [
        ("counts", "year,method,count\n2019,sonar,9\n2019,weir,6100", [3]),
        ("harvest", "year,harvest\n2018,5500\n2019,6000", [3]),
        ("estimates", "year,escapement\n2019,6100\n2020,6100", [2]),
        ("asl", "year,sex,length\n2019,F,900\n2019,F,901\n2019,F,902", []),
        (
            "asl",
            "year,sex,length" + "".join(f"\n2019,F,{900 + i}\n2019,M,{700 + i}" for i in range(16)),
            [2],
        ),
        ("releases", "year,tag\n2020,2\n2020,1", [3]),
    ],
    ids=["counts", "harvest", "estimates", "like fish", "the same fish", "tags"],
)
def test_an_appended_file_that_repeats_what_is_loaded(loaded, kind, table, rows):
    contract, stock = contract_of(kind), "early" if kind == "releases" else "old"
    read = read_file(table.encode(), "file", contract, ReadOptions({"stock": stock}), None, print)
    for is_appending in (True, False):
        found = guard(read, contract, InForce(loaded, kind, is_appending))
        assert list(found.filter(rule="appended_rows_are_new")["source_row"]) == rows * is_appending


def test_every_rule_is_broken_above():
    kinds = {kind for kind, _ in TABLES}
    rules = {rule.rule for kind in kinds for rule in suite(kind)} | reading_rules().keys()
    rules -= {rule.rule for rule in suite("shared/subsamples")}  # Tested with the counts.
    assert rules - set(re.findall(r"\w+", " ".join(TABLES.values()))) == TESTED_APART
