"""Write files so that an interruption never leaves half of one, and name them safely."""

import hashlib
import os
import re
import shutil
import tempfile
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from escapement.errors import EscapementError
from escapement.names import slug

_ASIDE = ".escapement-partial-"
WINDOWS_DEVICES = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE)


def sync(path: Path) -> None:
    """Return once a file is on the disk."""
    with path.open("rb+") as file:
        os.fsync(file.fileno())


def sha256(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


@contextmanager
def aside(folder: Path) -> Iterator[Path]:
    """A hidden folder inside `folder` to work in. What a killed command left there is removed."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for leftover in folder.glob(f"{_ASIDE}*"):
            shutil.rmtree(leftover, ignore_errors=True)
        hidden = Path(tempfile.mkdtemp(prefix=_ASIDE, dir=folder))
    except OSError as error:
        raise EscapementError(
            f"{folder} cannot be written to: {error.strerror}. Name a folder that can."
        ) from None
    try:
        yield hidden
    finally:
        shutil.rmtree(hidden, ignore_errors=True)


@contextmanager
def delivering(folder: Path) -> Iterator[Path]:
    """A folder to write in. Its files move to `folder` once all of them are whole."""
    with aside(folder) as hidden:
        yield hidden
        written = sorted(path for path in hidden.rglob("*") if path.is_file())
        for path in written:
            sync(path)
        # Workbooks go first: one that is open in Excel is the likeliest to refuse.
        for path in sorted(written, key=lambda path: path.suffix != ".xlsx"):
            place = folder / path.relative_to(hidden)
            try:
                place.parent.mkdir(exist_ok=True)
                path.replace(place)
            except OSError as error:
                raise EscapementError(
                    f"{place} cannot be replaced: {error.strerror}. Close the program that has "
                    "it open, or name another folder."
                ) from None


def safe_names(names: Iterable[str], taken: Iterable[str] = (), limit: int = 80) -> dict[str, str]:
    """A distinct name for the file or sheet of each text, valid on every system.

    A plain identifier is its own name. Any other gets a hash, so that no two can share one.

    >>> safe_names(["bear-coho", "../Bear Coho", "index"], taken=["index"])
    {'bear-coho': 'bear-coho', '../Bear Coho': 'bear-coho~16ffaee6', 'index': 'index~1bc04b52'}
    """
    reserved, safe = set(taken), {}
    for name in names:
        is_plain = re.fullmatch(r"[a-z0-9][a-z0-9_-]*", name) and len(name) <= limit
        if is_plain and name not in reserved and not WINDOWS_DEVICES.fullmatch(name):
            safe[name] = name
        else:
            words = slug(unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode())
            safe[name] = f"{words[: limit - 9]}~{hashlib.sha256(name.encode()).hexdigest()[:8]}"
    return safe
