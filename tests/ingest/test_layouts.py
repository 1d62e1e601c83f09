"""Known exports, with invented rows under their headers, and a user's own layout."""

import pytest

from escapement.errors import EscapementError

EXPORTS = {
    "adfg_ayk_asl": (
        "asl",
        "sampleYear,ASLProjectType,sexID,ageFresh,ageSalt,totalAge\n2020,Test Fishing,2,1,4,1.4",
        {"sex": "F", "source": "inriver", "age": "1.4"},
    ),
    "adfg_southeast_asl": (
        "asl",
        "Year,Gear,Scale Card No,Specimen Number,Sex Code,Length Type Code,Length mm,Age European\n"
        "2020,Drift gillnet,1,1,01,02,500,22",
        {"sex": "M", "source": "harvest", "age": "2.2", "length_type": "mef"},
    ),
    "dfo_age_readings": (
        "asl",
        "GR Age,EU Age,Age,Container Address,Fiscal Year,Sample Source\n42,12,12,1,2020,HATCHERY",
        {"age": "1.2", "source": "escapement", "year": 2020},
    ),
    "adfg_surveys": (
        "counts",
        "Year,Survey Type Name,Stream Number,Stream Name,Fish Presence,Live Count,Dead Count\n"
        "2020,HELICOPTER,1-2,Elk Creek,Fish present but not counted in Live,0,4",
        {"site": "Elk Creek 1-2", "method": "aerial", "count": None},
    ),
    "adfg_fish_tickets": (
        "harvest",
        "DOL Year,Gear Code and Name,Stat Week,Number Of Animals (sum)\n2020,03 - Drift,27,82",
        {"fishery": "03 - Drift", "stat_week": 27, "harvest": 82},
    ),
    "dfo_nuseds": (
        "estimates",
        "ANALYSIS_YR,POPULATION,NATURAL_ADULT_SPAWNERS,UNSPECIFIED_RETURN\n"
        "2020,Elk Creek,,50\n2020,Fox Creek,7,",
        {"quantity": "escapement", "estimate": 57},
    ),
}

STUDY = """
Tagging, both events
Visit,Kind,Trap,Caught,Mark,Size,Sx,Note
first,adult,upper,13/07/2020,11,30,1,
first,adult,,14/07/2020,12,32,0,
first,smolt,,14/07/2020,,3,,
second,adult,grounds,20/08/2020,11,30,1,
second,adult,,21/08/2020,none seen,20,0,
"""
LAYOUT = """
header_row: 2
columns: {date: Caught, site: Trap, tag: Mark, length: Size, sex: Sx}
constants: {stock: elk, length_type: fork}
codes: {sex: {1: F, 0: M}}
units: {length: in}
missing: none seen
fill_down: Trap
where_not: {Kind: smolt}
split:
  releases: {where: {Visit: first}}
  inspections: {where: {Visit: second}, constants: {gear: carcass}}
"""


@pytest.mark.parametrize("name", EXPORTS)
def test_an_export_is_known_by_its_headers(read, capsys, name):
    kind, text, expected = EXPORTS[name]
    assert read(kind, text).select(list(expected)).to_dicts() == [expected]
    assert f"layout {name}" in capsys.readouterr().out


def test_detection_can_be_turned_off(read):
    with pytest.raises(EscapementError, match="--set sex_codes"):
        read("asl", EXPORTS["adfg_ayk_asl"][1], options={"layout": "none"})


def test_a_layout_splits_one_file_into_both_events(office, cli, ledger):
    flags = [office.file(STUDY), "--layout", office.file(LAYOUT, "study.yml")]
    assert cli(office.workspace, "load", "releases", *flags)[0] == 0
    columns = "site, day(date), tag, marked, sex, length_mm, length_type, gear"
    assert ledger(f"select {columns} from releases") == [
        ("upper", 13, "11", True, "F", 762, "fork", None),
        ("upper", 14, "12", True, "M", 812.8, "fork", None),
    ]
    assert ledger(f"select {columns} from inspections") == [
        ("grounds", 20, "11", True, "F", 762, "fork", "carcass"),
        ("grounds", 21, None, False, "M", 508, "fork", "carcass"),
    ]
    assert "already loaded" in cli(office.workspace, "load", "inspections", *flags)[1]


def test_a_layout_picks_a_sheet_a_range_and_columns_across(read, office, workbook):
    side_by_side = [["Year", "A", None, "Year", "A", "B"], [1990, 1, None, 2020, 5000, 20]]
    layout = """
        sheet: Runs
        cells: D1:F9
        across:
          A: {quantity: escapement}
          column F: {quantity: recruits, age: 1.3}
    """
    content = workbook(Notes=[["year", "spawners"], [1990, 1]], Runs=side_by_side)
    rows = read("estimates", content, options={"layout": office.file(layout, "runs.yml")})
    assert rows.select("year", "quantity", "age", "estimate").rows() == [
        (2020, "escapement", None, 5000),
        (2020, "recruits", "1.3", 20),
    ]


@pytest.mark.parametrize(
    ("layout", "message"),
    [
        ("colums: {sex: S}", 'Did you mean "columns"'),
        ("columns: {sx: S}", 'Did you mean "sex"'),
        ("columns: {sex: Gendr}", 'no column is headed "Gendr"'),
        ("columns: [", "Correct the YAML"),
    ],
)
def test_a_faulty_layout_is_refused_with_the_cause(read, office, layout, message):
    with pytest.raises(EscapementError, match=message):
        read("asl", "year,S\n2020,F", options={"layout": office.file(layout, "mine.yml")})
