"""Decide which column of a file gives each column of the contract."""

from dataclasses import dataclass

import polars as pl

from escapement.errors import EscapementError, UsageError, suggest
from escapement.ingest.contract import Contract, spelling_key
from escapement.ingest.delimited import Table
from escapement.ingest.options import ReadOptions


@dataclass(frozen=True)
class Recognised:
    """Text under the contract's names, where each column came from, and the headers left out."""

    text: pl.DataFrame
    origins: dict[str, str]
    ignored: list[str]


def recognise(table: Table, contract: Contract, options: ReadOptions, file_name: str) -> Recognised:
    """`--set` wins over `--map`, which wins over a header's spelling."""
    for flag, given in (("--set", options.constants), ("--map", options.headers)):
        for name in given.keys() - contract.inputs.keys():
            hint = suggest(name, contract.inputs)
            raise UsageError(f"{flag} {name}: {contract.kind} has no such column. {hint}")
    keys = [spelling_key(header) for header in table.headers]
    positions: dict[str, int] = {}
    for name, header in options.headers.items():
        if spelling_key(header) not in keys:
            raise EscapementError(
                f'{file_name}: no column is headed "{header}". {suggest(header, table.headers)}'
            )
        positions[name] = keys.index(spelling_key(header))
    for name, column in contract.inputs.items():
        if name in positions or name in options.constants:
            continue
        for spelling in map(spelling_key, [name, *column.headers]):
            free = [i for i, k in enumerate(keys) if k == spelling and i not in positions.values()]
            if len(free) > 1:
                raise EscapementError(
                    f'{file_name}: {len(free)} columns are headed "{table.headers[free[0]]}". '
                    "Rename all but one."
                )
            if free:
                positions[name] = free[0]
                break

    values = {name: pl.col(str(i)).str.strip_chars() for name, i in positions.items()}
    values |= {name: pl.lit(value.strip()) for name, value in options.constants.items()}
    origins = {name: f'column "{table.headers[i]}"' for name, i in positions.items()}
    origins |= {name: f"--set {name}" for name in options.constants}
    _check_required(contract, set(origins), table.headers, file_name)
    ignored = [h for i, h in enumerate(table.headers) if h and i not in positions.values()]
    return Recognised(table.cells.select("source_sheet", "source_row", **values), origins, ignored)


def _check_required(contract: Contract, found: set[str], headers: list[str], file: str) -> None:
    if {"site", "species"} <= found:
        found.add("stock")
    if found & {"date", "brood_year"}:
        found.add("year")
    if {"freshwater_age", "saltwater_age"} <= found:
        found.add("age")
    problems = []
    for name, column in contract.inputs.items():
        if column.required and name not in found:
            codes = sorted(set(column.spellings().values()))
            problems.append(
                f"{file}: no column gives {name}. Name its header with --map {name}=HEADER, "
                f"or give it for the whole file with --set {name}={'|'.join(codes) or 'VALUE'}."
            )
    if problems:
        raise EscapementError("\n".join([*problems, f"Its headers are: {', '.join(headers)}."]))
