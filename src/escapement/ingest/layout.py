"""Layouts: how one sort of file is read. The user's flags are laid over a layout."""

from functools import cache
from pathlib import Path
from typing import Annotated, Any

import yaml
from pydantic import AliasChoices, BeforeValidator, Field, PositiveInt

from escapement.errors import EscapementError, UsageError, suggest
from escapement.ingest.contract import Contract, contract_of
from escapement.ingest.options import ReadOptions
from escapement.project import PROJECT
from escapement.settings.read import validate
from escapement.settings.section import Section

Texts = Annotated[list[str], BeforeValidator(lambda one: [one] if isinstance(one, str) else one)]

_BY_COLUMN = ("columns", "constants", "codes", "units")


class Layout(Section):
    """The keys of a layout file, which docs/layouts.md describes."""

    about: str = ""
    kinds: Texts = []
    detect: Texts = []
    sheets: Texts = Field(default=[], validation_alias=AliasChoices("sheets", "sheet"))
    header_row: PositiveInt | None = None
    cells: str | None = Field(default=None, pattern=r"^[A-Z]{1,3}\d{0,8}:[A-Z]{1,3}\d{0,8}$")
    columns: dict[str, Texts] = {}
    across: dict[str, dict[str, str]] = {}
    constants: dict[str, str] = {}
    codes: dict[str, dict[str, str]] = {}
    units: dict[str, str] = {}
    missing: Texts = []
    fill_down: Texts = []
    where: dict[str, Texts] = {}
    where_not: dict[str, Texts] = {}
    not_counted: dict[str, Texts] = {}
    sites_add: bool = False
    split: dict[str, "Layout"] = {}

    def part(self, kind: str) -> "Layout":
        """The layout for one of the kinds that a file is split into."""
        if kind not in self.split:
            return self
        own = self.split[kind]
        changes = {key: getattr(own, key) for key in own.model_fields_set}
        merged = {k: getattr(self, k) | v for k, v in changes.items() if isinstance(v, dict)}
        return self.model_copy(update=changes | merged)


@cache
def known_layouts() -> dict[str, Layout]:
    """The layouts in `ingest/layouts/`, by name."""
    return {p.stem: _read(p) for p in sorted((PROJECT / "ingest" / "layouts").glob("*.yml"))}


def named_layout(name: str | Path | None, kind: str) -> Layout | None:
    """The layout that `--layout` names. `none` is an empty one, which turns detection off."""
    if name is None:
        return None
    if Path(name).is_file():
        layout = _read(Path(name))
        for part in layout.split or [kind]:
            for key in _BY_COLUMN:
                given = getattr(layout.part(part), key)
                _check_names(given, contract_of(part), f"{Path(name).name}, {key}.")
    elif name == "none":
        layout = Layout()
    elif name in known_layouts():
        layout = known_layouts()[str(name)]
    else:
        hint = suggest(str(name), known_layouts())
        raise UsageError(f'--layout: "{name}" is neither a file nor a known layout. {hint}')
    if (kinds := layout.kinds or list(layout.split)) and kind not in kinds:
        raise EscapementError(f"{name} is a layout for {' and '.join(kinds)}, not for {kind}.")
    return layout


def recorded_layout(recorded: str | None, kind: str) -> Layout | None:
    """The layout of an earlier load, which is recorded by its name or else by its text."""
    if recorded is None:
        return None
    if recorded == "none" or recorded in known_layouts():
        return known_layouts().get(recorded, Layout()).part(kind)
    return _parsed(recorded.encode(), "the layout").part(kind)


def check_options(options: ReadOptions, contract: Contract) -> None:
    """Refuse flags that name no column of the kind."""
    coded = {f"{name}_codes" for name in contract.inputs}
    _check_names(options.constants.keys() - coded, contract, "--set ", UsageError)
    _check_names(options.headers, contract, "--map ", UsageError)


def with_options(layout: Layout, options: ReadOptions, contract: Contract) -> Layout:
    """`--set` wins over `--map`, which wins over the layout."""
    constants = {k: v.strip() for k, v in options.constants.items() if k in contract.inputs}
    codes = {
        name.removesuffix("_codes"): _meanings(name, text)
        for name, text in options.constants.items()
        if name not in contract.inputs
    }

    def kept(by_column: dict[str, Any]) -> dict[str, Any]:
        free = contract.inputs.keys() - options.headers.keys()
        return {name: value for name, value in by_column.items() if name in free}

    for name, unit in layout.units.items():
        key = "length_unit" if "length" in name else "multiplier"
        is_measured = name in contract.inputs and contract.inputs[name].unit
        if key not in options.headers and not is_measured:
            constants.setdefault(key, unit)
    mapped = {name: [header] if header else [] for name, header in options.headers.items()}
    return layout.model_copy(
        update={
            "columns": kept(layout.columns) | mapped,
            "constants": kept(layout.constants) | constants,
            "codes": (kept(layout.codes) if layout.detect else layout.codes) | codes,
            "where": layout.where | options.where,
        }
    )


def _meanings(flag: str, text: str) -> dict[str, str]:
    pairs = [pair.partition("=") for pair in text.split(",")]
    if not all(equals for _, equals, _ in pairs):
        raise UsageError(f"--set {flag}: write each code with its meaning, as in 1=M,2=F.")
    return {code.strip(): meaning.strip() for code, _, meaning in pairs}


def _check_names(
    names: Any, contract: Contract, place: str, error: type[EscapementError] = EscapementError
) -> None:
    for name in sorted(set(names) - contract.inputs.keys()):
        hint = suggest(name, contract.inputs)
        raise error(f"{place}{name}: {contract.kind} has no such column. {hint}")


def _read(path: Path) -> Layout:
    return _parsed(path.read_bytes(), path.name)


def _parsed(content: bytes, name: str) -> Layout:
    """Every value is read as text, so that the codes 01 and no stay as they are written."""
    try:
        document = yaml.load(content, yaml.CBaseLoader)
    except yaml.YAMLError as error:
        problem = " ".join(str(error).replace('in "<byte string>", ', "at ").split())
        raise EscapementError(f"{name}: {problem}. Correct the YAML.") from None
    return validate(Layout, document or {}, name)
