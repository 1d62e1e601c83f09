"""Facts about zooplankton tows."""

import polars as pl
from polars import col

from escapement.ingest.facts import Fact

FACTS = {
    "taxon_has_no_number": Fact(col("count").is_null() & col("density_per_m2").is_null(), "count"),
    "rows_for_taxon": Fact(pl.len().over("stock", "date", "site", "tow", "taxon"), "taxon"),
}
