"""Fits for testing how fits are run. Workers import them by name."""

import os
import signal
import time
from pathlib import Path

import polars as pl

from escapement.fits.group import STOCK_YEAR

DRAW = {**STOCK_YEAR, "draw": pl.Float64, "process": pl.Int64}


def draw(group):
    return [{"draw": group.rng("draw").normal(group.rows["count"].item()), "process": os.getpid()}]


def draw_slowly(group):
    time.sleep(0.2)
    return draw(group)


def draw_or_die(group):
    """The first process to be given 2005 dies."""
    grave = Path(group.rows["grave"].item())
    if group.key["year"] == 2005 and not grave.exists():
        grave.touch()
        os.kill(os.getpid(), signal.SIGKILL)
    return draw(group)
