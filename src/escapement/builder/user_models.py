"""Build the models in a workspace's `models/` with the rest."""

import re
import shutil
from collections.abc import Mapping
from pathlib import Path

import yaml

from escapement.builder.dbt import OWN_MODELS, run_dbt
from escapement.database import Connection, connect, quote
from escapement.errors import EscapementError
from escapement.project import PROJECT
from escapement.warehouse.query import LATER_MARTS, RENAMED
from escapement.workspace import Progress, Workspace

_CODE = (".sql", ".py")
_CONFIG = {"+database": "warehouse", "+meta": {"step": "Your own models"}}


def project_for(workspace: Workspace, files: Mapping[str, str]) -> Path:
    """The dbt project to run: the product's, or a private copy with the user's models added.

    dbt cannot take a folder outside its project: it would write compiled SQL over the sources.
    """
    own = {Path(path): text for path, text in files.items() if path.startswith("models/")}
    if not own:
        return PROJECT
    copy = workspace.private / "project"
    config = yaml.safe_load((PROJECT / "dbt_project.yml").read_bytes())
    for key in ("model-paths", "seed-paths", "macro-paths", "test-paths"):
        for folder in config[key]:
            shutil.rmtree(copy / folder, ignore_errors=True)
            for source in (PROJECT / folder).rglob("*.*"):
                _write(copy / source.relative_to(PROJECT), source.read_bytes())
    for mart in LATER_MARTS & {path.stem.lower() for path in own if path.suffix in _CODE}:
        _rename_mart(copy, mart)
    _refuse_taken_names(own, copy)
    for path, text in own.items():
        _write(copy / "models" / OWN_MODELS / path.relative_to("models"), text.encode())
    config["models"][config["name"]][OWN_MODELS] = _CONFIG
    _write(copy / "dbt_project.yml", yaml.safe_dump(config).encode())
    _write(copy / "profiles.yml", (PROJECT / "profiles.yml").read_bytes())
    return copy


def _write(path: Path, content: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content)


def _rename_mart(project: Path, mart: str) -> None:
    [model] = project.glob(f"models/marts/*/{mart}.sql")
    model.rename(model.with_stem(RENAMED + mart))
    described = model.with_suffix(".yml")
    text = described.read_text("utf-8").replace(f"name: {mart}\n", f"name: {RENAMED}{mart}\n", 1)
    described.write_text(text, "utf-8")


def _refuse_taken_names(own: Mapping[Path, str], project: Path) -> None:
    patterns = ("models/**/*.sql", "python_models/**/*.py", "seeds/**/*.csv")
    taken = {path.stem for pattern in patterns for path in project.glob(pattern)}
    taken |= {"data_dictionary", "published_marts"}
    for path in own:
        if path.suffix in _CODE:
            if path.stem.lower() in taken:
                raise EscapementError(
                    f'{path.as_posix()}: there is already a model named "{path.stem}". '
                    "Rename the file."
                )
            if not re.fullmatch(r"[A-Za-z_]\w{0,62}", path.stem, re.ASCII):
                raise EscapementError(
                    f"{path.as_posix()}: a file's name is its table's. Rename it with at most 63 "
                    "letters, digits and underscores, such as recent_runs.sql."
                )
            taken.add(path.stem.lower())


def stand_on_marts(files: Mapping[str, str]) -> bool:
    """Whether the user's models plainly need only the marts, so that dbt can build them last."""
    own = {Path(path): text for path, text in files.items() if path.startswith("models/")}
    names = {path.stem for path in own if path.suffix in _CODE}
    if LATER_MARTS & {name.lower() for name in names}:
        return False
    known = names | {path.stem for path in PROJECT.glob("models/marts/*/*.sql")}
    calls = [call for text in own.values() for call in re.findall(r"\bref\s*\(([^)]*)\)", text)]
    names_scratch = any("scratch" in text for text in own.values())
    return not names_scratch and all(call.strip(" \t\n'\"") in known for call in calls)


def add_own_models(workspace: Workspace, project: Path, folder: Path, progress: Progress) -> None:
    """Have dbt build the user's models beside the marts. It describes only what it builds."""
    built = folder / workspace.warehouse_file.name
    with connect(built) as warehouse:
        warehouse.execute("create table described_marts as from data_dictionary")
    run_dbt(workspace, project, folder, progress, [f"path:models/{OWN_MODELS}"], "eager")
    with connect(built) as warehouse:
        warehouse.execute(
            """insert into data_dictionary from described_marts except from data_dictionary;
            drop table described_marts"""
        )


def make_types_plain(warehouse: Connection) -> None:
    """Cast what BI tools cannot read. A user's `sum(int)` is HUGEINT, and `1.5` is DECIMAL."""
    odd = warehouse.execute(
        r"""
        select table_name, column_name,
            case
                when regexp_full_match(data_type, 'HUGEINT|U[A-Z]*INT(EGER)?') then 'bigint'
                when regexp_full_match(data_type, 'DECIMAL\([0-9, ]*\)') then 'double'
                when regexp_full_match(data_type, 'TIMESTAMP[A-Z_ ]*') then 'timestamp'
                else 'varchar'
            end
        from duckdb_columns()
        where database_name = current_database() and schema_name = 'main' and not internal
            and data_type not in (
                'VARCHAR', 'BOOLEAN', 'TINYINT', 'SMALLINT', 'INTEGER', 'BIGINT', 'FLOAT', 'DOUBLE',
                'DATE', 'TIME', 'TIMESTAMP'
            )"""
    ).fetchall()
    for table, column, plain in odd:
        warehouse.execute(f"alter table {quote(table)} alter {quote(column)} type {plain}")
        warehouse.execute(
            "update data_dictionary set data_type = ? where mart = ? and column_name = ?",
            [plain, table, column],
        )
