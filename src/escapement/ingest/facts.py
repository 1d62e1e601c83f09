"""Facts about a row that span columns or rows. The suites say what each may be."""

from dataclasses import dataclass

import polars as pl
from polars import col


@dataclass(frozen=True)
class Fact:
    """How to compute a fact, and the column that a finding about it points to."""

    value: pl.Expr
    column: str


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
    "proportion_sum": Fact(col("proportion").sum().over("stock", "year", "source"), "proportion"),
    "census_rows_for_period": Fact(
        pl.when(col("method").is_in(["weir", "sonar", "tower"])).then(pl.len().over(_COUNT_KEY)),
        "count",
    ),
    "rows_for_estimate": Fact(pl.len().over(_ESTIMATE_KEY), "estimate"),
}
