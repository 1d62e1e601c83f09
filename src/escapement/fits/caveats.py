"""Caveats as a fit returns them: the list column that macros/caveats.sql reads."""

from typing import Literal, TypedDict

import polars as pl

from escapement.fits.group import Schema

CAVEATS: Schema = {
    "caveats": pl.List(pl.Struct(dict.fromkeys(["level", "code", "text"], pl.String)))
}


class Caveat(TypedDict):
    """A note says how a figure was made, and a warning that it may be wrong."""

    level: Literal["note", "warning"]
    code: str
    text: str


def note(code: str, text: str) -> Caveat:
    """How a figure was made."""
    return {"level": "note", "code": code, "text": text}


def warning(code: str, text: str) -> Caveat:
    """Why a figure may be wrong."""
    return {"level": "warning", "code": code, "text": text}
