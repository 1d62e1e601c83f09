"""A workspace: the user's folder of settings, ledger, archive and warehouse."""

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from escapement.errors import EscapementError

Progress = Callable[[str], None]

LOCK_WAIT_SECONDS = 600

STARTING_SETTINGS = """\
# A stock that is not listed here gets the defaults. For example:
#
# stocks:
#   bear-creek-chinook:
#     name: Bear Creek Chinook salmon
#     ages: [3, 7]
#     size_classes: {small: 0, medium: 401, large: 660}
#     years:
#       2019: {method: mark_recapture, reason: "The weir was under water for three weeks."}
"""

STARTING_LOADS = """\
# The files that `escapement update` keeps loaded, a line for each. For example:
#
# - {kind: counts, file: weir.xlsx, sheet: Counts, set: {stock: bear-creek-chinook, method: weir}}
# - {kind: asl, file: scales/*.csv, set: {stock: bear-creek-chinook}}
"""


def silent(_message: str) -> None:
    """Report no progress."""


@dataclass(frozen=True)
class Workspace:
    """The paths of one workspace, and the lock that its writers take."""

    root: Path

    @property
    def settings_file(self) -> Path:
        return self.root / "escapement.yml"

    @property
    def loads_file(self) -> Path:
        """The list of the workspace's files. A workspace need not have one."""
        return self.root / "loads.yml"

    @property
    def ledger_file(self) -> Path:
        return self.root / "ledger.duckdb"

    @property
    def warehouse_file(self) -> Path:
        return self.root / "warehouse.duckdb"

    @property
    def archive(self) -> Path:
        return self.root / "archive"

    @property
    def models(self) -> Path:
        """The user's own dbt models."""
        return self.root / "models"

    @property
    def releases(self) -> Path:
        return self.root / "releases"

    @property
    def manifest_file(self) -> Path:
        """Only a release has one. A release is read like any workspace, and never written."""
        return self.root / "release.json"

    @property
    def private(self) -> Path:
        """Builds in progress, logs and caches. Safe to delete when no command is running."""
        return self.root / ".escapement"

    @property
    def cache(self) -> Path:
        """What libraries would otherwise keep in the user's home folder."""
        return self.private / "cache"

    @property
    def lock_file(self) -> Path:
        return self.private / "lock"

    @property
    def exists(self) -> bool:
        return self.settings_file.exists() or self.ledger_file.exists()

    @classmethod
    def open(cls, folder: Path | str) -> "Workspace":
        """The workspace in a folder, which must already be one."""
        workspace = cls(Path(folder).resolve())
        if not workspace.exists:
            raise EscapementError(
                f"{workspace.root} is not a workspace: it has no escapement.yml.\n"
                "Name your workspace with -w DIR, or make one with: escapement init -w DIR"
            )
        return workspace

    @classmethod
    def create(cls, folder: Path | str) -> "Workspace":
        """Make a folder a workspace. What is already there is kept."""
        workspace = cls(Path(folder).resolve())
        workspace.archive.mkdir(parents=True, exist_ok=True)
        if not workspace.settings_file.exists():
            workspace.settings_file.write_text(STARTING_SETTINGS, encoding="utf-8")
        return workspace

    @contextmanager
    def writing(self, activity: str, progress: Progress = silent) -> Iterator[None]:
        """Be the only writer. The system frees the lock when its holder dies."""
        from filelock import FileLock, Timeout

        if self.manifest_file.exists():
            raise EscapementError(
                f"{self.root} is a sealed release, so it cannot take {activity}. "
                "Name the workspace itself with -w DIR."
            )
        self.private.mkdir(exist_ok=True)
        lock = FileLock(self.lock_file)
        holder_file = self.private / "lock.holder"
        try:
            lock.acquire(timeout=0)
        except Timeout:
            holder = holder_file.read_text("utf-8") if holder_file.exists() else "another command"
            progress(f"Waiting for {holder}, which is writing to this workspace.")
            try:
                lock.acquire(timeout=LOCK_WAIT_SECONDS)
            except Timeout:
                raise EscapementError(
                    f"{self.root} is still locked by {holder}. Try again when it has ended."
                ) from None
        try:
            holder_file.write_text(f"{activity} (process {os.getpid()})", encoding="utf-8")
            yield
        finally:
            lock.release()
