"""A warehouse for salmon escapement estimates and brood tables.

`escapement.open(folder)` opens a workspace, whose marts come as polars frames.
"""

from os import PathLike
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from escapement.warehouse.frames import Warehouse

__version__ = "0.1.0"


def open(folder: str | PathLike[str] = ".", release: str | None = None) -> "Warehouse":
    """The latest build of the workspace in a folder, or one of its releases."""
    from escapement.warehouse.frames import Warehouse  # Every command imports this module.

    return Warehouse(folder, release)
