import os
import shutil
import signal
import subprocess
import threading
from concurrent.futures import ThreadPoolExecutor

import duckdb
import pytest
import sqlalchemy

import victim
from delivery_cases import ODD, ODD_FISHERY
from escapement.publish import marts
from escapement.workspace import Workspace

KEPT = ("stocks", "escapement", "annual_harvest", "brood_table", "daily_counts", "data_dictionary")
TOTAL = "select sum(harvest) from escapement.annual_harvest"


def psql(statement, *options):
    command = ["psql", "-XAtq", "-v", "ON_ERROR_STOP=1", *options, "-c", statement]
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout.strip()


@pytest.fixture(autouse=True)
def server(postgres, monkeypatch, tmp_path):
    for name in [name for name in os.environ if name.startswith("PG")]:
        monkeypatch.delenv(name)
    for name, value in postgres.items():
        monkeypatch.setenv(name, value)
    monkeypatch.setenv("PGPASSFILE", str(tmp_path / "pgpass"))
    monkeypatch.setenv("PGOPTIONS", "-c lock_timeout=20s")  # A blocked reader fails its test.
    psql("drop schema if exists escapement cascade")


@pytest.fixture
def small(warehouse, tmp_path):
    """A copy of a few marts of one stock, which a test may edit."""
    workspace = Workspace.create(tmp_path / "small")
    shutil.copy(warehouse.workspace.warehouse_file, workspace.warehouse_file)
    with duckdb.connect(workspace.warehouse_file) as copy:
        for (mart,) in copy.sql("show tables").fetchall():
            if mart not in KEPT:
                copy.execute(f"drop table {mart}")
            elif mart != "data_dictionary":
                copy.execute(f"delete from {mart} where stock != ?", [ODD])
        victim.as_if_built(copy)
    return workspace


def edit(workspace, statements):
    with duckdb.connect(workspace.warehouse_file) as warehouse:
        warehouse.execute(statements)
        victim.as_if_built(warehouse)


def test_the_schema_says_which_build_it_is_and_an_edited_one_is_refused(small, cli):
    assert cli(small, "publish")[0] == 0
    psql("alter table escapement.published_marts drop build_id")  # As an older version made it.
    assert cli(small, "publish")[0] == 0
    with duckdb.connect(small.warehouse_file) as warehouse:
        [(build_id,)] = warehouse.sql("select build_id from provenance.build").fetchall()
        warehouse.execute("update annual_harvest set harvest = 1")
    assert psql("select distinct build_id from escapement.published_marts") == build_id
    code, _, error = cli(small, "publish")
    assert code == 1 and "edited after it was built, in annual_harvest" in error
    assert psql(TOTAL) == "3000"


def test_every_mart_arrives_whole_under_any_schema_name(warehouse, cli):
    schema = 'Fish "100%"; --'
    code, _, error = cli(warehouse.workspace, "publish", "--schema", schema)
    assert code == 0, error
    with sqlalchemy.create_engine("postgresql+psycopg://").connect() as server:
        reflected = sqlalchemy.MetaData(schema=schema)
        reflected.reflect(server)
        for mart in warehouse.sql("show tables")["name"]:
            table = reflected.tables[f"{schema}.{mart}"]
            sent, got = warehouse.sql(f"from {mart}").rows(), server.execute(table.select()).all()
            assert len(got) == len(sent) and set(map(tuple, got)) == set(sent), mart
            assert table.comment and all(column.comment for column in table.columns)


def test_readers_see_the_old_figures_keys_and_comments_while_a_publish_runs(small, monkeypatch):
    marts.publish(small, "", "escapement")
    psql(
        """create role analyst login password 'roe-and-milt';
        grant usage on schema escapement to analyst;
        grant select on escapement.annual_harvest to analyst;
        create view escapement.catch as select year, harvest from escapement.annual_harvest"""
    )
    edit(small, "update annual_harvest set harvest = harvest * 2")
    filled, is_waiting, resume = (threading.Event() for _ in range(3))
    describe = marts._describe

    def pause_before_the_commit(*arguments):
        describe(*arguments)
        filled.set()
        resume.wait(120)

    monkeypatch.setattr(marts, "_describe", pause_before_the_commit)
    with ThreadPoolExecutor() as pool:
        try:
            second = pool.submit(marts.publish, small, "", "escapement")
            assert filled.wait(120)
            third = pool.submit(marts.publish, small, "", "escapement", lambda _: is_waiting.set())
            assert is_waiting.wait(120)

            assert psql(TOTAL, "-U", "analyst") == "3000"
            assert psql("select distinct fishery from escapement.annual_harvest") == ODD_FISHERY
            assert "One row a brood year" in psql(r"\dt+ escapement.*")
            engine = sqlalchemy.create_engine(
                "postgresql+psycopg://", poolclass=sqlalchemy.NullPool
            )
            broods = sqlalchemy.Table(
                "brood_table", sqlalchemy.MetaData(schema="escapement"), autoload_with=engine
            )
            assert broods.primary_key.columns.keys() == ["stock", "brood_year"]
            assert [key.target_fullname for key in broods.foreign_keys] == [
                "escapement.stocks.stock"
            ]
            assert "spawned" in broods.c.brood_year.comment
        finally:
            resume.set()
        assert second.result() == third.result()
    assert psql(TOTAL, "-U", "analyst") == "6000"
    assert psql("select sum(harvest) from escapement.catch") == "6000"


def test_marts_may_change_shape_under_users_views(small, cli):
    assert cli(small, "publish")[0] == 0
    psql(
        """create view escapement.a as select year, se from escapement.annual_harvest;
        create view escapement.b as select year from escapement.escapement"""
    )
    edit(
        small,
        """alter table annual_harvest drop se; alter table annual_harvest drop size_classes;
        alter table annual_harvest add remark varchar default '\\.' || chr(0);
        update annual_harvest set fishery = if(year = 2000, null, '');
        drop table escapement; drop table daily_counts""",
    )
    code, _, error = cli(small, "publish")
    assert code == 0 and "left NULL" in error and "left empty" in error
    assert psql("select count(*), count(se) from escapement.a") == "6|0"
    assert psql("select count(*) from escapement.b") == "0"
    assert (
        psql("select count(fishery), max(remark) from escapement.annual_harvest") == "5|\\.\ufffd"
    )
    assert psql("select to_regclass('escapement.daily_counts')") == ""


@pytest.mark.parametrize(("send", "step"), [(signal.SIGKILL, 11), (signal.SIGINT, 37)])
def test_a_stopped_publish_is_whole_or_absent(small, cli, send, step):
    assert cli(small, "publish")[0] == 0
    edit(small, "update annual_harvest set harvest = 1; update escapement set escapement = 1")
    both = f"select ({TOTAL}), sum(escapement) from escapement.escapement"
    outcomes = set()
    for moment in victim.moments(step):
        code = victim.run(small, "publish", within=("publish", "_fill"), send=send, **moment)
        assert code in (0, 1, -signal.SIGKILL)
        outcomes.add(psql(both))
        if code == 0:
            break
    assert outcomes == {"3000|6000", "6|6"}


def test_a_failed_publish_changes_nothing(small, cli):
    assert cli(small, "publish")[0] == 0
    psql("create view escapement.a as select spawners from escapement.brood_table")
    edit(small, "update annual_harvest set harvest = 1")
    edit(small, "alter table brood_table alter spawners type varchar")
    code, _, error = cli(small, "publish")
    assert code == 1 and "drop the view" in error and psql(TOTAL) == "3000"
    psql("drop view escapement.a")
    assert cli(small, "publish")[0] == 0 and psql(TOTAL) == "6"


def test_another_programs_table_is_left_alone(small, cli):
    psql("create schema escapement; create table escapement.stocks as select 7 as shares")
    code, _, error = cli(small, "publish")
    assert code == 1 and "did not make" in error
    assert psql("select * from escapement.stocks") == "7"


def test_the_password_comes_from_pgpass_and_is_never_shown(small, cli, postgres, monkeypatch):
    password, passfile = postgres["PGPASSWORD"], small.root.parent / "pgpass"
    place = f"127.0.0.1:{postgres['PGPORT']}/postgres"
    monkeypatch.delenv("PGPASSWORD")
    assert cli(small, "publish")[0] == 1
    passfile.write_text(f"*:*:*:owner:{password}\n")
    passfile.chmod(0o600)
    for connection, expected in (
        (f"postgresql://owner@{place}", 0),
        (f"postgresql://owner:{password}@{place}", 0),
        (f"postgresql://owner:{password}-not@{place}", 1),
        (f"postgresql://owner:{password}%zz@{place}", 2),
        (f"password=x {password}", 2),
    ):
        code, out, error = cli(small, "publish", connection)
        assert code == expected and password not in out + error
    files = [path for path in small.root.rglob("*") if path.is_file()]
    assert not any(password.encode() in file.read_bytes() for file in files)


def test_no_server_is_guessed(small, cli, monkeypatch):
    monkeypatch.setattr("psycopg.connect", None)
    for name in ("PGHOST", "PGPORT", "PGDATABASE"):
        monkeypatch.delenv(name)
    assert cli(small, "publish")[0] == 2
    for misread in ("postgresql://owner:a@b@127.0.0.1/x", "postgresql://owner:a/b@127.0.0.1/x"):
        assert cli(small, "publish", misread)[0] == 2
