import hashlib

import pytest

from escapement.database import connect
from escapement.errors import EscapementError

FIRST = "stock,year,fishery,harvest\nbear,2000,net,10\nbear,2001,net,20"
SECOND = "stock,year,fishery,harvest\nbear,2001,net,25"


def in_force(office):
    with connect(office.workspace.ledger_file) as ledger:
        query = "select harvest from harvest semi join current_slices using (load_id, slice_id)"
        return sorted(harvest for (harvest,) in ledger.execute(query).fetchall())


def test_the_same_file_loads_once(office):
    office.load("harvest", FIRST)
    assert "already loaded" in office.load("harvest", FIRST, mode="append")[0]
    assert in_force(office) == [10, 20]


def test_an_overlap_is_refused_until_the_user_chooses(office):
    office.load("harvest", FIRST)
    with pytest.raises(EscapementError, match=r"(?s)bear 2001.*--replace.*--append"):
        office.load("harvest", SECOND)
    assert in_force(office) == [10, 20]


@pytest.mark.parametrize(("mode", "expected"), [("replace", [10, 25]), ("append", [10, 20, 25])])
def test_replace_and_append_touch_only_the_overlap(office, mode, expected):
    office.load("harvest", FIRST)
    office.load("harvest", SECOND, mode=mode)
    assert in_force(office) == expected


def test_a_replaced_file_can_be_put_back(office):
    for content in (FIRST, SECOND, FIRST):
        office.load("harvest", content, mode="replace")
    assert in_force(office) == [10, 20]


def test_a_file_with_no_fishery_overlaps_every_fishery(office):
    office.load("harvest", FIRST)
    office.load("harvest", "stock,year,fishery,harvest\nbear,2001,troll,5")
    with pytest.raises(EscapementError, match="already loaded"):
        office.load("harvest", "stock,year,harvest\nbear,2001,25")


def test_the_file_is_archived_and_each_row_keeps_its_place_and_text(office):
    file = office.file('stock,year,harvest\n\nbear,2000,"1,200"')
    office.load("harvest", file)
    archived = office.workspace.archive / hashlib.sha256(file.read_bytes()).hexdigest()
    assert archived.read_bytes() == file.read_bytes()
    with connect(office.workspace.ledger_file) as ledger:
        row = ledger.execute("select load_id, source_row, harvest, harvest_text from harvest")
        assert row.fetchall() == [(1, 3, 1200, "1,200")]


def test_several_files_load_together_or_not_at_all(office, cli):
    bad = office.file("stock,year,harvest\nelk,2000,-5", "bad.csv")
    code, out, error = cli(office.workspace, "load", "harvest", office.file(FIRST), bad)
    assert (code, out) == (1, "")
    assert 'bad.csv, row 2, column "harvest": "-5" is negative' in error
    assert in_force(office) == []
    assert not list(office.workspace.archive.iterdir())


def test_map_and_set_name_what_the_headers_do_not(office, cli):
    file = office.file("Season,Kept\n2000,7")
    code, _, error = cli(office.workspace, "load", "harvest", file)
    assert code == 1 and "--map harvest=HEADER" in error
    flags = ["--set", "stock=bear", "--map", "year=Season", "--map", "harvest=Kept"]
    assert cli(office.workspace, "load", "harvest", file, *flags)[0] == 0
    assert in_force(office) == [7]


def test_names_that_differ_in_letter_case_overlap(office, ledger):
    office.load("harvest", "fishery,week,harvest\nSport,27,5\nsport,28,6", stock="a", year=2020)
    correction = "fishery,harvest\nSPORT,12"
    with pytest.raises(EscapementError, match="already loaded"):
        office.load("harvest", correction, stock="a", year=2020)
    office.load("harvest", correction, mode="replace", stock="a", year=2020)
    assert ledger("select load_id, fishery from current_slices") == [(2, "Sport")]


def test_a_correction_says_what_it_replaces(office, cli):
    office.load("harvest", "stock,year,fishery,harvest\na,2020,net,5\na,2020,troll,6")
    for fishery, said in (("nets", "nothing"), ("net", "part of load 1."), ("troll", "load 1.")):
        file = office.file(f"stock,year,fishery,harvest\na,2020,{fishery},7")
        assert (
            f"it replaces {said}" in cli(office.workspace, "load", "harvest", file, "--replace")[2]
        )
