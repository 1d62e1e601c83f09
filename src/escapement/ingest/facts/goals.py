"""Facts about adopted goals."""

import polars as pl

from escapement.ingest.facts import Fact

FACTS = {
    "rows_for_goal": Fact(pl.len().over("stock", "year", "method", "size_class", "line"), "lower")
}
