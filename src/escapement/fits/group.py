"""What a fit is given, and the shape of what it returns."""

import hashlib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import polars as pl

from escapement.settings.stock import StockSettings

Row = dict[str, Any]
Schema = Mapping[str, Any]

STOCK: Schema = {"stock": pl.String}
STOCK_YEAR: Schema = {**STOCK, "year": pl.Int32}
STUDY: Schema = {**STOCK_YEAR, "size_class": pl.String}


@dataclass(frozen=True)
class Group:
    """All that one fit may depend on, so that its result can be cached or computed elsewhere."""

    key: dict[str, Any]
    rows: pl.DataFrame
    related: dict[str, pl.DataFrame]
    settings: StockSettings
    seed: int

    def rng(self, method: str) -> np.random.Generator:
        """The stream of this seed, group and method, which no other group's data can change."""
        name = "\0".join(map(str, (self.seed, *self.key.values(), method)))
        return np.random.default_rng(int.from_bytes(hashlib.sha256(name.encode()).digest()))


def typed(rows: Iterable[Row], schema: Schema) -> pl.DataFrame:
    """A frame with exactly these columns, even when empty. NaN and infinity become NULL."""
    frame = pl.DataFrame(list(rows), schema=dict(schema))
    floats = [name for name, dtype in frame.schema.items() if dtype.is_float()]
    return frame.with_columns(pl.when(pl.col(c).is_finite()).then(c).alias(c) for c in floats)
