"""Units in the headers of measured columns, such as "Net diameter (cm)"."""

import re
from typing import Any

import polars as pl

from escapement.ingest.contract import Contract, shared
from escapement.ingest.layout import Layout
from escapement.ingest.reading import Reading
from escapement.ingest.shape.headers import Header, header_key, spellings_of

_BRACKETED = re.compile(r"(.*?)\s*[(\[]([^()\[\]]*)[)\]]")


def _key(text: str) -> str:
    plain = text.lower().replace("\u00b2", "2").replace("\u00b5", "u").replace("\u03bc", "u")
    return header_key(re.sub(r"(?<![a-z])(per|in(?= \w)|deg(rees?)?)(?![a-z])|\u00ba", "", plain))


def _units_like(unit: str) -> dict[str, Any]:
    """The units of the same sort as this one, by their spellings."""
    [sort] = [units for units in shared("units").values() if unit in units]
    return {_key(s): each for name, each in sort.items() for s in [name, *each.get("also", [])]}


def _split(text: str, unit: str) -> tuple[str, str]:
    """A header's name, and the key of what follows in brackets or is a unit of this sort."""
    if bracketed := _BRACKETED.fullmatch(text):
        return bracketed[1], _key(bracketed[2])
    for gap in re.finditer(r"[ _,.]+|(?=%)", text):
        if _key(text[gap.end() :]) in _units_like(unit):
            return text[: gap.start()], _key(text[gap.end() :])
    return text, ""


def gives(header: Header, name: str, contract: Contract) -> bool:
    """Whether a header names a measured column, in any unit of its sort.

    An unknown unit counts for a column with a default, which must not stand in for it in silence.
    """
    column = contract.inputs[name]
    stem, unit = _split(header.text, str(column.unit))
    stems = [header_key(_split(name, str(column.unit))[0]), *spellings_of(contract.kind)[name]]
    is_known = unit in _units_like(str(column.unit)) or column.default is not None
    return header_key(stem) in stems and (not unit or is_known)


def converted(
    values: pl.Series, own: str, header: Header | None, layout: Layout, reading: Reading
) -> pl.Series:
    """A column's numbers in its own unit, from the one that the layout or the header states."""
    name, units = values.name, _units_like(own)
    texts = [header.text, *(f"_ {cell}" for cell in header.stack[-1:])] if header else []
    stated = [_split(text, own)[1] for text in texts]
    if name in layout.units:
        stated = [_key(layout.units[name])]
    unit = next((unit for unit in stated if unit in units), None)
    if unit is None:
        if any(stated) and (name in layout.units or name not in layout.columns):
            raise reading.refusal(
                f"its unit is not one of {', '.join(units)}. If it is {own}, say so with "
                f'--map "{name}={header.text if header else "HEADER"}".',
                name,
            )
        return values
    source, target = units[unit], units[_key(own)]
    is_shown_as_percent = unit == "pct" and reading.sheet and not (values > 1).any()
    if source is target or is_shown_as_percent:
        return values
    reading.say(f"{reading.origins.get(name, name)} is converted from {unit} to {own}.")
    factor, zero = float(source["size"] / target["size"]), float(source.get("zero", 0))
    return ((values - zero) * factor).round(12)
