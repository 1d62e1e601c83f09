"""Names that differ only in letter case are one site or fishery."""

import polars as pl

from escapement.database import quote
from escapement.ingest.cells import distinct_rows, per_row
from escapement.ingest.contract import Contract
from escapement.ledger.in_force import InForce


def in_one_case(rows: pl.DataFrame, contract: Contract, loaded: InForce) -> pl.DataFrame:
    """Each name as these stock-years have it in the ledger, or else as the file first has it.

    Otherwise "Sport" would not overlap "sport", and a corrected file would add to the old one.
    """
    for name in contract.slice:
        if name in rows.columns and contract.columns[name].type == "text":
            query = f"select distinct stock, {quote(name)} from loaded order by all"
            earlier = loaded.same_years(rows, contract.kind, query)
            rows = rows.with_columns(_respelt(rows.select("stock", name), earlier))
    return rows


def _respelt(names: pl.DataFrame, earlier: pl.DataFrame | None) -> pl.Series:
    column, own = names.columns[1], distinct_rows(names).drop_nulls().rows()
    known = [] if earlier is None else earlier.drop_nulls().rows()
    if len({(stock, text.lower()) for stock, text in known + own}) == len({*known, *own}):
        return names[column]
    first: dict[tuple[str, str], str] = {}
    for stock, text in known + names.drop_nulls().unique(maintain_order=True).rows():
        first.setdefault((stock, text.lower()), text)
    return per_row(
        names,
        lambda stock, text: (text and first.get((stock, text.lower()), text),),
        {"name": pl.String},
    )["name"].alias(column)
