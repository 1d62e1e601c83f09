"""A bar for long work. It shows only on a terminal: a log gets the commands' plain lines."""

import sys
from typing import Any


def bar(title: str, unit: str, total: int | None = None) -> Any:
    """A tqdm bar, to use in `with`. It appears after a second, and is gone when the work is."""
    from tqdm import tqdm

    # The real stream, since a build sends what its fits print to a log.
    stream = sys.__stderr__
    return tqdm(desc=title, unit=unit, total=total, file=stream, disable=None, leave=False, delay=1)
