"""A warehouse for salmon escapement estimates and brood tables.

`load`, `build` and `update` are the commands of those names, and `open` gives the marts as polars
frames. Each raises `EscapementError`, and passes its lines to `progress`, such as `print`.
"""

# Every command imports this module, so each function imports what it needs when it is called.

from collections.abc import Callable, Mapping, Sequence
from os import PathLike
from typing import TYPE_CHECKING, Any, Literal

from escapement.errors import EscapementError

if TYPE_CHECKING:
    from escapement.api import Outcome
    from escapement.warehouse.frames import Warehouse

__version__ = "0.1.0"
__all__ = ["EscapementError", "build", "load", "open", "update"]


def open(folder: str | PathLike[str] = ".", release: str | None = None) -> "Warehouse":
    """The latest build of the workspace in a folder, or one of its releases."""
    from escapement.warehouse.frames import Warehouse

    return Warehouse(folder, release)


def load(
    kind: str,
    source: Any,
    workspace: str | PathLike[str] = ".",
    set: Mapping[str, Any] | None = None,
    *,
    map: Mapping[str, str | None] | None = None,
    sheet: str | Sequence[str] | None = None,
    where: Mapping[str, Any] | None = None,
    layout: str | PathLike[str] | None = None,
    mode: Literal["new", "replace", "amend", "append"] = "new",
    name: str = "frame",
    dry_run: bool = False,
    add_to_list: bool = False,
    progress: Callable[[str], None] | None = None,
) -> "Outcome":
    """Check and record a path, a list of paths, or a polars or pandas frame: all of it, or none.

    The options are those of `escapement load`. A frame is archived as `name`.parquet.
    """
    from escapement import api
    from escapement.ingest.options import read_options

    options = read_options(set, map, sheet, None if layout is None else str(layout), where)
    return api.load(kind, source, workspace, options, mode, name, dry_run, add_to_list, progress)


def build(
    workspace: str | PathLike[str] = ".",
    *,
    dbt: bool = False,
    progress: Callable[[str], None] | None = None,
) -> "Outcome":
    """Bring every mart up to date with the ledger and the settings, and say what moved."""
    from escapement import api

    return api.build(workspace, dbt, progress)


def update(
    workspace: str | PathLike[str] = ".",
    *,
    dry_run: bool = False,
    allow_loss: bool = False,
    keep_old: bool = False,
    progress: Callable[[str], None] | None = None,
) -> "Outcome":
    """Load what is new or changed among the files in `loads.yml`, build, and say what moved."""
    from escapement import api

    flags = {"dry_run": dry_run, "allow_loss": allow_loss, "keep_old": keep_old}
    return api.update(workspace, progress, **flags)
