"""Settle what a table's blanks, totals and remainders mean, so that no model has to guess."""

import polars as pl

from escapement.ingest.contract import Contract
from escapement.ingest.reading import Reading
from escapement.ingest.settle.across import without_idle_cells
from escapement.ingest.settle.blanks import with_defaults
from escapement.ingest.settle.calls import without_failed_calls
from escapement.ingest.settle.parts import with_totals_and_remainders


def settle(rows: pl.DataFrame, contract: Contract, reading: Reading) -> pl.DataFrame:
    """One table's typed rows, in which a null is unknown and a total says what it totals."""
    if "source_column" in rows.columns:
        rows = without_idle_cells(rows, contract, reading)
    if "genotype" in rows.columns:
        rows = without_failed_calls(rows, reading)
    return with_defaults(with_totals_and_remainders(rows, contract), contract, reading)
