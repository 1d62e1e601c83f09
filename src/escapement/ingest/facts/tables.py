"""Facts about counts, harvest, estimates and compositions."""

import polars as pl
from polars import col

from escapement.ingest.facts import Fact

_COUNT_KEY = ["stock", "year", "site", "method", "size_class", "date", "time", "stat_week"]
_ESTIMATE_KEY = ["stock", "year", "brood_year", "quantity", "method", "size_class", "age", "sex"]

FACTS = {
    "species_in_stock": Fact(col("species").drop_nulls().n_unique().over("stock"), "species"),
    "date_year_less_year": Fact(col("date").dt.year() - col("year"), "date"),
    "total_age": Fact(
        col("age").str.split(".").list.eval(pl.element().cast(pl.Int32)).list.sum()
        + col("age").str.contains(".", literal=True),
        "age",
    ),
    "proportion_sum": Fact(
        col("proportion").sum().over("stock", "year", "source", "gear"), "proportion"
    ),
    "census_rows_for_period": Fact(
        pl.when(col("method").is_in(["weir", "sonar", "tower"])).then(pl.len().over(_COUNT_KEY)),
        "count",
    ),
    "rows_for_estimate": Fact(
        pl.when(col("quantity") == "forecast")
        .then(pl.len().over(*_ESTIMATE_KEY, "stat_week", "date"))
        .otherwise(pl.len().over(_ESTIMATE_KEY)),
        "estimate",
    ),
    "upper_less_lower": Fact(col("upper") - col("lower"), "upper"),
    "last_year_less_year": Fact(col("last_year") - col("year"), "last_year"),
}
