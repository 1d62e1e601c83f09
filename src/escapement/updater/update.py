"""Load what has changed, build, and compare."""

from escapement.builder.build import build
from escapement.errors import EscapementError
from escapement.settings.read import read_settings
from escapement.updater.apply import Loads, load_listed
from escapement.updater.moved import Moved, moved, snapshot
from escapement.workspace import Progress, Workspace, silent


def update(
    workspace: Workspace,
    progress: Progress = silent,
    tell: Progress = silent,
    *,
    dry_run: bool = False,
    allow_loss: bool = False,
    keep_old: bool = False,
) -> tuple[Loads, Moved | None]:
    """Bring the ledger and the warehouse up to date. `tell` gets each line of the outcome.

    A failed build keeps the loads and the old warehouse, so the next update still says what moved.
    """
    read_settings(workspace.settings_file)  # Settings that would stop the build stop the loads too.
    loads = load_listed(
        workspace, progress, dry_run=dry_run, allow_loss=allow_loss, keep_old=keep_old
    )
    if dry_run:
        loads.lines.append("This was a dry run: nothing was loaded or built.")
    for line in loads.lines:
        tell(line)
    if dry_run:
        return loads, None
    try:
        outcome = build_and_compare(workspace, progress)
    except EscapementError as error:
        raise EscapementError(
            f"{error}\nThe files are loaded, but the warehouse is as it was. Once that is mended, "
            "run: escapement update"
        ) from None
    for line in outcome.lines():
        tell(line)
    return loads, outcome


def build_and_compare(workspace: Workspace, progress: Progress, *, dbt: bool = False) -> Moved:
    before = snapshot(workspace)
    build(workspace, progress, dbt=dbt)
    after = snapshot(workspace)
    if after is None:
        raise EscapementError(f"{workspace.warehouse_file} was built, but cannot be read now.")
    return moved(before, after)
