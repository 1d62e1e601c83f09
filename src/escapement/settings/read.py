"""Read `escapement.yml`, and say exactly what is wrong with it."""

from collections.abc import Hashable
from pathlib import Path
from typing import Any, TypeVar, get_args

import yaml
from pydantic import ValidationError

from escapement.errors import EscapementError, suggest
from escapement.names import stock_name
from escapement.settings.section import Section
from escapement.settings.stock import StockSettings
from escapement.settings.workspace import GeneralSettings, Settings

S = TypeVar("S", bound=Section)


class _UniqueKeyLoader(yaml.SafeLoader):
    """Plain YAML keeps the last of two equal keys, which would drop a setting silently."""

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict[Hashable, Any]:
        seen = set()
        for key, _ in node.value:
            if isinstance(key, yaml.ScalarNode):
                if key.value in seen:
                    problem = f'"{key.value}" is given twice'
                    raise yaml.MarkedYAMLError(problem=problem, problem_mark=key.start_mark)
                seen.add(key.value)
        return super().construct_mapping(node, deep)


def read_yaml(path: Path) -> Any:
    """The contents of a YAML file that a user wrote."""
    try:
        return yaml.load(path.read_bytes(), _UniqueKeyLoader)
    except yaml.MarkedYAMLError as error:
        line = f", line {error.problem_mark.line + 1}" if error.problem_mark else ""
        raise EscapementError(f"{path.name}{line}: {error.problem}. Correct the YAML.") from None
    except (yaml.YAMLError, ValueError) as error:
        raise EscapementError(f"{path.name}: {error}. Save it as YAML in UTF-8.") from None


def read_settings(path: Path) -> Settings:
    """Checked settings from a file. No file means the defaults."""
    document = _mapping(read_yaml(path) if path.exists() else None, path.name)
    listed = _mapping(document.pop("stocks", None), f"{path.name}, stocks")
    general = validate(GeneralSettings, document, path.name, also=("stocks",))
    stocks: dict[tuple[str, int | None], StockSettings] = {}
    for key, entry in listed.items():
        stock, place = stock_name(str(key)), f"{path.name}, stocks.{key}"
        own = _mapping(entry, place)
        years = _mapping(own.pop("years", None), f"{place}.years")
        stocks[stock, None] = validate(StockSettings, own, place, also=("years",))
        for year, changes in years.items():
            year_place = f"{place}.years.{year}"
            if not str(year).isdigit():
                raise EscapementError(f"{year_place}: this is not a year. Write it as 2006.")
            merged = _override(StockSettings, own, _mapping(changes, year_place))
            stocks[stock, int(year)] = validate(StockSettings, merged, year_place)
    return Settings(general, stocks)


def validate(schema: type[S], values: Any, place: str, also: tuple[str, ...] = ()) -> S:
    """A section from a user's values. `also` names keys that the caller has taken out."""
    try:
        return schema.model_validate(values)
    except ValidationError as error:
        lines = []
        for problem in error.errors():
            keys = [str(key) for key in problem["loc"]]
            if problem["type"] == "extra_forbidden":
                valid = [*_keys_at(schema, keys[:-1]), *(also if len(keys) == 1 else ())]
                cause = f"there is no such setting. {suggest(keys[-1], valid)}"
            elif problem["type"] in ("value_error", "missing"):
                cause = problem["msg"].removeprefix("Value error, ") + "."
            else:
                cause = f"{problem['msg']}, not {problem['input']!r}."
            joint = "." if ", " in place else ", "
            lines.append(f"{place}{joint if keys else ''}{'.'.join(keys)}: {cause}")
        raise EscapementError("\n".join(lines)) from None


def _mapping(value: Any, place: str) -> dict[Any, Any]:
    if value is not None and not isinstance(value, dict):
        raise EscapementError(f"{place}: expected `key: value` lines, not {value!r}.")
    return dict(value or {})


def _section_in(annotation: Any) -> type[Section] | None:
    if isinstance(annotation, type) and issubclass(annotation, Section):
        return annotation
    return next(filter(None, map(_section_in, get_args(annotation))), None)


def _keys_at(schema: type[Section], path: list[str]) -> list[str]:
    for key in path:
        if key in schema.model_fields:
            schema = _section_in(schema.model_fields[key].annotation) or schema
    return list(schema.model_fields)


def _override(schema: type[Section], base: dict[str, Any], over: dict[str, Any]) -> dict[str, Any]:
    """Sections merge key by key. Lists and free mappings, like size classes, are replaced."""
    merged = base | over
    if "method" in over and "reason" not in over:
        merged.pop("reason", None)  # A reason explains one choice only.
    for key in base.keys() & over.keys() & schema.model_fields.keys():
        inner = schema.model_fields[key].annotation
        is_section = isinstance(inner, type) and issubclass(inner, Section)
        if is_section and isinstance(base[key], dict) and isinstance(over[key], dict):
            merged[key] = _override(_section_in(inner) or schema, base[key], over[key])
    return merged
