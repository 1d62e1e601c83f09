"""Spare the garbage collector the millions of objects that dbt and Great Expectations keep."""

import atexit
import gc


def collect_seldom() -> None:
    """Collect less often, and not at all as the process ends."""
    gc.set_threshold(200_000, 50, 100)
    atexit.register(gc.freeze)
