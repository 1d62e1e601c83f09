"""Build the warehouse in a private folder, then swap it in whole."""

import shutil
from collections.abc import Sequence
from pathlib import Path

from escapement.builder.changes import Inputs, Previous, read_inputs, read_previous, record_state
from escapement.builder.compiled import Compiled, kept_compiled
from escapement.builder.dbt import run_dbt
from escapement.builder.direct import run_directly
from escapement.builder.swap import swap
from escapement.builder.user_models import (
    add_own_models,
    make_types_plain,
    project_for,
    stand_on_marts,
)
from escapement.database import connect
from escapement.errors import EscapementError, plural
from escapement.project import PROJECT
from escapement.warehouse.provenance import record_inputs, user_files
from escapement.workspace import Progress, Workspace, silent


def build(
    workspace: Workspace,
    progress: Progress = silent,
    select: Sequence[str] = (),
    *,
    dbt: bool = False,
) -> None:
    """Bring every mart up to date with the ledger and the settings.

    Only the stocks that changed are built again, and a failure leaves the old warehouse. With
    `dbt`, dbt itself builds everything. `select` takes dbt selectors, for work on the models: the
    warehouse then holds those alone.
    """
    with workspace.writing("a build", progress):
        inputs = read_inputs(workspace, progress)
        project = project_for(workspace, inputs.files)
        is_whole_dbt = dbt or bool(select) or not stand_on_marts(inputs.files)
        previous = None if is_whole_dbt else read_previous(workspace, inputs)
        # A user's model may read a file or the clock, so it is always run.
        if previous and previous.build_id == inputs.build_id and project == PROJECT:
            progress("Nothing has changed since the last build.")
            return
        folder = workspace.private / "build"
        shutil.rmtree(folder, ignore_errors=True)
        (folder / "tmp").mkdir(parents=True)
        compiled = None if is_whole_dbt else kept_compiled(workspace)
        if compiled:
            _directly(workspace, compiled, inputs, previous, folder, progress)
        else:
            progress(f"Building {plural(len(inputs.loaded), 'stock')} with dbt.")
            run_dbt(workspace, project if is_whole_dbt else PROJECT, folder, progress, select)
        built = folder / workspace.warehouse_file.name
        if project != PROJECT and not is_whole_dbt:
            add_own_models(workspace, project, folder, progress)
        if user_files(workspace) != inputs.files:
            raise EscapementError(
                "escapement.yml or models/ was edited during the build. The warehouse was not "
                "changed: build again."
            )
        with connect(built) as warehouse:
            make_types_plain(warehouse)
            record_inputs(warehouse, workspace, inputs.files, inputs.seed, inputs.build_id)
            record_state(warehouse, inputs, is_whole=not select)
            warehouse.execute("checkpoint")
        swap(built, workspace.warehouse_file)
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir(exist_ok=True)  # Plain dbt builds here too, and makes no folders.


def _directly(
    workspace: Workspace,
    compiled: Compiled,
    inputs: Inputs,
    previous: Previous | None,
    folder: Path,
    progress: Progress,
) -> None:
    """Build the stocks that changed into a copy of the old warehouse or, failing that, all."""
    if previous and (due := previous.stocks_due(inputs)) is not None:
        counts = f"{len(due & inputs.loaded):,} of {plural(len(inputs.loaded), 'stock')}"
        progress(f"Building {counts}: the others have not changed.")
        if run_directly(workspace, compiled, inputs, due, folder, progress):
            return
    progress(f"Building {plural(len(inputs.loaded), 'stock')}.")
    run_directly(workspace, compiled, inputs, None, folder, progress)
