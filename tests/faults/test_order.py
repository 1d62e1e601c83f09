"""Neither the order of a file's rows nor the order of the loads changes a figure."""

import random
import shutil

import yaml

from escapement.database import connect
from escapement.examples import EXAMPLES, load_examples
from escapement.releases.rebuild import differing_marts
from escapement.workspace import Workspace

# These say where a row was in its file.
PLACES = ("load_id", "override_load_id", "source_row")


def without_places(workspace, folder):
    folder.mkdir()
    copy = Workspace(folder)
    shutil.copy(workspace.warehouse_file, copy.warehouse_file)
    with connect(copy.warehouse_file) as marts:
        marts.execute("drop table load_findings")
        for mart, column in marts.execute(
            """select table_name, column_name from duckdb_columns()
            where schema_name = 'main' and list_contains(?, column_name)""",
            [PLACES],
        ).fetchall():
            marts.execute(f"alter table {mart} drop column {column}")
    return copy


def test_shuffled_rows_loaded_in_reverse_give_the_same_marts(demo, built, tmp_path):
    rng = random.Random(1)
    examples = shutil.copytree(EXAMPLES, tmp_path / "shuffled" / "examples")
    for file in sorted(examples.glob("*/*.csv")):
        header, *rows = file.read_text("utf-8").splitlines()
        file.write_text("\n".join([header, *rng.sample(rows, len(rows)), ""]), "utf-8")
    for manifest in examples.glob("*/loads.yml"):
        manifest.write_text(yaml.safe_dump(yaml.safe_load(manifest.read_bytes())[::-1]))
    workspace = load_examples(examples.parent)
    # A fit is reused only if its inputs are the same, so this hides no difference.
    shutil.copytree(demo.workspace.private / "fits", workspace.private / "fits")
    built(workspace)
    ordered = without_places(demo.workspace, tmp_path / "a")
    assert differing_marts(ordered, without_places(workspace, tmp_path / "b")) == []
