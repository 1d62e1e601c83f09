"""What the user says about a file."""

import json
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from escapement.errors import UsageError


@dataclass(frozen=True)
class ReadOptions:
    """`constants` are the `--set` values and `headers` the `--map` ones, both by column.

    `layout` is the name of a known layout or the path of the user's own. `where` keeps the rows
    that hold one of the values under each header.
    """

    constants: dict[str, str] = field(default_factory=dict)
    headers: dict[str, str] = field(default_factory=dict)
    sheets: list[str] = field(default_factory=list)
    layout: str | Path | None = None
    where: dict[str, list[str]] = field(default_factory=dict)

    def to_json(self) -> str:
        """The same text for the same options. Unused ones are left out, so more can be added.

        A layout file is recorded by its text, so that an edit makes a different load.
        """
        given = asdict(self) | {"sheets": sorted(self.sheets)}
        if self.layout and Path(self.layout).is_file():
            given["layout"] = Path(self.layout).read_text("utf-8", errors="replace")
        return json.dumps({k: v for k, v in given.items() if v}, sort_keys=True, default=str)


def read_options(
    constants: Any, headers: Any, sheets: Any, layout: str | Path | None, where: Any
) -> ReadOptions:
    """The options that `loads.yml` or Python gives, as the flags of `load` would give them.

    >>> given = {"Year": 2024, "sex_codes": {1: "M", 2: "F"}}
    >>> read_options(given, None, "ASL", None, None).to_json()
    '{"constants": {"sex_codes": "1=M,2=F", "year": "2024"}, "sheets": ["ASL"]}'
    """
    return ReadOptions(
        {name: _text(value, f"set.{name}") for name, value in _by_name(constants, "set").items()},
        {name: _text(value, f"map.{name}") for name, value in _by_name(headers, "map").items()},
        [name for name in _texts(sheets, "sheet") if name],
        layout,
        {name: _texts(value, f"where.{name}") for name, value in _by_name(where, "where").items()},
    )


def _by_name(given: Any, key: str) -> dict[str, Any]:
    if given and not isinstance(given, Mapping):
        raise UsageError(f"{key} takes names with their values, as in {{name: value}}.")
    named = {str(name).strip().lower(): value for name, value in (given or {}).items()}
    for name in named:
        if key == "set" and (":" in name or "=" in name):
            raise UsageError(
                f'set: "{name}" is not a name. Write {{name: value}}, with a space after the '
                "colon, and 'single quotes' around a value that has a comma."
            )
    return named


def _text(value: Any, place: str) -> str:
    if isinstance(value, Mapping) and place.endswith("_codes"):
        return ",".join(f"{code}={_text(meaning, place)}" for code, meaning in value.items())
    if isinstance(value, Mapping):
        raise UsageError(
            f"{place} takes one value. Put 'single quotes' around {{sheet}} or {{file}}."
        )
    if isinstance(value, list | tuple | set):
        raise UsageError(f"{place} takes one value, not a list.")
    return "" if value is None else str(value).lower() if isinstance(value, bool) else str(value)


def _texts(given: Any, place: str) -> list[str]:
    return [_text(each, place) for each in (given if isinstance(given, list | tuple) else [given])]
