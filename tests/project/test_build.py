import shutil

import pytest

from escapement.builder import build as building
from escapement.builder.compiled import Compiled, Step
from escapement.errors import EscapementError
from escapement.examples import load_examples
from escapement.project import PROJECT
from escapement.warehouse.query import mart_columns, open_warehouse
from escapement.workspace import Workspace


def test_every_mart_and_column_is_described_in_the_database(demo):
    assert demo.sql("from duckdb_views() where not internal").is_empty()
    assert demo.sql("from duckdb_tables() where coalesce(comment, '') = ''").is_empty()
    columns = "from duckdb_columns() where not internal and coalesce(comment, '') = ''"
    assert demo.sql(columns).is_empty()


def test_no_figure_is_nan_or_infinite(demo):
    with open_warehouse(demo.workspace) as marts:
        for mart, columns in mart_columns(marts).items():
            for column in (name for name, kind in columns.items() if kind == "double"):
                odd = marts.execute(f'from {mart} where not isfinite("{column}")').fetchall()
                assert not odd, (mart, column)


def test_an_empty_workspace_builds_empty_marts(office, built):
    assert built(office.workspace).sql("from brood_table").is_empty()


def test_a_failed_check_leaves_the_old_warehouse(office, tmp_path, monkeypatch):
    project = tmp_path / "project"
    for name in ("macros", "tests/dbt/generic"):
        shutil.copytree(PROJECT / name, project / name)
    for name in ("dbt_project.yml", "profiles.yml"):
        shutil.copy(PROJECT / name, project)
    (project / "tests/dbt/always_fails.sql").write_text("select 1")
    monkeypatch.setattr(building, "project_for", lambda *_: project)
    office.workspace.warehouse_file.write_bytes(b"the old warehouse")
    with pytest.raises(EscapementError, match=r"(?s)always_fails: 1 rows fail.*was not changed"):
        building.build(office.workspace, dbt=True)
    assert office.workspace.warehouse_file.read_bytes() == b"the old warehouse"


def test_a_failed_check_stops_a_build_without_dbt_too(office, monkeypatch):
    check = Step("always_fails", "check", "select 1", [], "", False, [], {}, "It must hold.")
    monkeypatch.setattr(building, "kept_compiled", lambda _: Compiled([check], ""))
    office.workspace.warehouse_file.write_bytes(b"the old warehouse")
    with pytest.raises(EscapementError, match=r"always_fails: 1 rows fail this check\. It must"):
        building.build(office.workspace)
    assert office.workspace.warehouse_file.read_bytes() == b"the old warehouse"


def test_editing_an_example_changes_the_estimate_under_an_open_reader(demo, built, tmp_path):
    workspace = Workspace(shutil.copytree(demo.workspace.root, tmp_path / "copy"))
    releases = workspace.root / "examples/unuk/releases.csv"
    releases.write_text(releases.read_text().replace("1997,large,,307", "1997,large,,615"))
    query = """select escapement from escapement_by_size
        where stock = 'unuk-chinook' and year = 1997 and size_class = 'large'"""
    with open_warehouse(workspace) as reader:
        rebuilt = built(load_examples(workspace.root))
        assert reader.execute(query).fetchone()[0] == pytest.approx(308 * 762 / 79 - 1)
    assert rebuilt.sql(query).item() == pytest.approx(616 * 762 / 79 - 1)
