"""Loads that an earlier reader recorded get today's meaning, with no reload.

`ledgers/reader-1.duckdb.gz` holds these files as version 1 of the reader loaded them, in this
order, and the third with the layout `columns: {n_fish: Kept}`. It is never written again.
"""

import gzip
import hashlib
from pathlib import Path

import pytest

from escapement.database import connect
from escapement.ingest import reread
from escapement.ledger.schema import open_ledger

FILES = [
    ("harvest", "stock,year,net,sport\na,2018,4000,100\na,2019,ND,100\na,2020,,100\n"),
    ("harvest", "stock,year,fishery,harvest\na,2020,net,3000\n"),
    ("asl", "stock,year,sex,age,Kept\na,2020,M,1.1,\na,2020,M,1.2,8\na,2020,All,1.2,8\n"),
    ("inspections", "stock,year,marked,n_fish\na,2020,Y,40\na,2020,N,360\na,2020,unk,100\n"),
    (
        "releases",
        "stock,year,tag_color,tag,length\na,2020,red,1,500\na,2020,,,9000\na,2020,,NT,510\n",
    ),
    ("estimates", "stock,year,size_class,escapement\na,2020,large,1000\na,2020,unknown,20\n"),
    (
        "genotypes",
        "stock,year,sample_type,collection,indiv,x,x.1,y,y.1\na,2020,mixture,m,1,C,T,Invalid,Invalid\n",
    ),
]
FROM_THE_TEXT = {
    "select n_fish, total_of from asl": [(None, None), (8, None), (8, "sex")],
    "select marked from inspections": [(True,), (False,), (None,)],
    "select marked, length_mm from releases": [(True, 500), (False, None), (False, 510)],
    "select size_class from estimates": [("large",), ("unknown",)],
    "select genotype from genotypes": [("x=C/T",)],
}
FROM_THE_FILES = {
    "select harvest from harvest": [(4000,), (100,), (None,), (100,), (None,), (100,), (3000,)],
    "select tag_color from releases": [("red",), (None,), (None,)],
}


@pytest.fixture
def workspace(office):
    stored = Path(__file__).with_name("ledgers") / "reader-1.duckdb.gz"
    office.workspace.ledger_file.write_bytes(gzip.decompress(stored.read_bytes()))
    office.workspace.archive.mkdir(exist_ok=True)
    for _, text in FILES:
        digest = hashlib.sha256(text.encode()).hexdigest()
        (office.workspace.archive / digest).write_bytes(text.encode())
    return office.workspace


def in_force(workspace, queries):
    rest = "semi join current_slices using (load_id, slice_id) order by load_id, source_row, rowid"
    with open_ledger(workspace) as ledger:
        return {query: ledger.execute(f"{query} {rest}").fetchall() for query in queries}


def old_rows(workspace):
    with connect(workspace.ledger_file) as ledger:
        query = "select load_id, source_row, n_fish, n_fish_text, sex_text from asl order by rowid"
        return ledger.execute(query).fetchall()


def test_old_loads_are_read_again_once_and_their_rows_are_kept(workspace):
    before, expected = old_rows(workspace), FROM_THE_TEXT | FROM_THE_FILES
    assert in_force(workspace, expected) == expected
    after = old_rows(workspace)
    assert in_force(workspace, expected) == expected
    assert old_rows(workspace) == after and set(before) < set(after)


def test_without_the_archive_the_stored_text_serves(workspace):
    for file in workspace.archive.iterdir():
        file.unlink()
    assert in_force(workspace, FROM_THE_TEXT) == FROM_THE_TEXT


def test_an_interruption_leaves_every_load_as_it_was(workspace, monkeypatch):
    before, supersede = old_rows(workspace), reread.supersede_rows

    def stop_at_the_last(ledger, load_id, *rest):
        supersede(ledger, load_id, *rest)
        if load_id == len(FILES):
            raise KeyboardInterrupt

    with monkeypatch.context() as patched, pytest.raises(KeyboardInterrupt):
        patched.setattr(reread, "supersede_rows", stop_at_the_last)
        in_force(workspace, [])
    assert old_rows(workspace) == before
    assert in_force(workspace, FROM_THE_TEXT) == FROM_THE_TEXT


def test_an_old_load_builds_and_can_be_amended(workspace, office, built):
    office.load("estimates", "stock,year,size_class,escapement\na,2020,large,1100", mode="amend")
    marts = built(workspace)
    assert marts.by(
        "size_class", "escapement", "escapement_candidates", "a", method="published"
    ) == {
        "large": 1100,
        "unknown": 20,
    }
    net = marts.by("year", "harvest", "annual_harvest", "a", fishery="net")
    assert net == {2018: 4000, 2019: None, 2020: 3000}
