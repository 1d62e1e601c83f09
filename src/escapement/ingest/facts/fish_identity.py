"""Facts about genotypes and radio tags."""

import polars as pl
from polars import col

from escapement.ingest.facts import Fact

_IS_BASELINE = col("sample_type") == "reference"
_TRANSMITTER = ["stock", "code", "frequency", "channel"]

FACTS = {
    "mixture_lacks_year": Fact(~_IS_BASELINE & col("year").is_null(), "year"),
    "baseline_lacks_group": Fact(
        _IS_BASELINE & col("reporting_group").is_null(), "reporting_group"
    ),
    "groups_of_collection": Fact(
        col("reporting_group").filter(_IS_BASELINE).n_unique().over("stock", "collection"),
        "reporting_group",
    ),
    "rows_for_individual": Fact(
        pl.len().over("stock", "year", "sample_type", "collection", "individual"), "individual"
    ),
    "rows_for_transmitter_day": Fact(pl.len().over(*_TRANSMITTER, "date"), "code"),
    "rows_for_site": Fact(pl.len().over("stock", "year", col("site").str.to_lowercase()), "site"),
    "has_half_a_position": Fact(
        col("latitude").is_null() != col("longitude").is_null(), "latitude"
    ),
    "has_no_place": Fact(
        pl.all_horizontal(col(name).is_null() for name in ("site", "latitude", "river_km")), "site"
    ),
    "names_no_fish": Fact(col("tag").is_null() & col("code").is_null(), "tag"),
    "area_disagrees_with_fate": Fact(
        (col("fate") == "spawned") == col("spawning_area").is_null(), "spawning_area"
    ),
}
