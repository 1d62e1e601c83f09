"""Facts about counts that were made for part of the time."""

import polars as pl
from polars import col

from escapement.ingest.facts import Fact

FACTS = {
    "minutes_past_period": Fact(col("counted_minutes") - col("period_minutes"), "counted_minutes"),
    "minutes_with_fish": Fact(
        pl.when(col("count") != 0).then(col("counted_minutes")), "counted_minutes"
    ),
}
