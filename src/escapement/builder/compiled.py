"""What dbt compiles the models to. It is the same for every workspace, so it is kept."""

import hashlib
import json
import os
from contextlib import suppress
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path
from typing import Any

from platformdirs import user_cache_path

from escapement.project import PACKAGE, PROJECT
from escapement.workspace import Workspace

_MODELS = ("*.yml", "macros/*", "models/**/*", "python_models/**/*.py", "seeds/*", "tests/dbt/**/*")
_VERSIONS_KEPT = 5


@dataclass(frozen=True)
class Step:
    """A model, seed or check. `language` is sql, python or check."""

    name: str
    language: str
    code: str
    parents: list[str]
    relation: str
    is_view: bool
    mart_columns: list[str]
    meta: dict[str, Any]
    description: str


@dataclass(frozen=True)
class Compiled:
    """The steps, each after its parents, and the SQL that describes the marts at the end."""

    steps: list[Step]
    ending: str


def digest_of_files(folder: Path, *patterns: str) -> str:
    digest = hashlib.sha256()
    for path in sorted(path for pattern in patterns for path in folder.glob(pattern)):
        if path.is_file():
            digest.update(f"\0{path.relative_to(folder).as_posix()}\0".encode() + path.read_bytes())
    return digest.hexdigest()


def digest_of_models() -> str:
    """Changes whenever what dbt would compile does."""
    parts = digest_of_files(PROJECT, *_MODELS), digest_of_files(PACKAGE, "builder/*.py")
    versions = map(version, ("dbt-core", "dbt-duckdb", "duckdb"))
    return hashlib.sha256(" ".join([*parts, *versions]).encode()).hexdigest()[:24]


def shared_cache(workspace: Workspace) -> Path:
    """The folder for what every workspace of this user can use, or else the workspace's own."""
    folder = Path(os.environ.get("ESCAPEMENT_CACHE_DIR") or user_cache_path("escapement", False))
    with suppress(OSError):
        folder.mkdir(parents=True, exist_ok=True)
        if os.access(folder, os.W_OK):
            return folder
    return workspace.cache


def keep_compiled(workspace: Workspace, digest: str, compiled: str) -> None:
    """Keep JSON behind its own hash, so that damage shows. A cache that fails is only slower."""
    folder = shared_cache(workspace) / "compiled"
    with suppress(OSError):
        folder.mkdir(parents=True, exist_ok=True)
        partial = folder / f"{digest}.{os.getpid()}"
        partial.write_bytes(hashlib.sha256(compiled.encode()).digest() + compiled.encode())
        partial.replace(folder / digest)
        for old in sorted(folder.iterdir(), key=os.path.getmtime)[:-_VERSIONS_KEPT]:
            old.unlink()


def kept_compiled(workspace: Workspace) -> Compiled | None:
    """None if dbt has not yet built these models on this computer."""
    try:
        content = (shared_cache(workspace) / "compiled" / digest_of_models()).read_bytes()
    except OSError:
        return None
    if hashlib.sha256(content[32:]).digest() != content[:32]:
        return None
    document = json.loads(content[32:])
    return Compiled([Step(**step) for step in document["steps"]], document["ending"])
