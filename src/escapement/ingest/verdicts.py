"""What Great Expectations has already passed in this process, so that it is not asked twice."""

from dataclasses import dataclass, field
from typing import Any

import polars as pl

_RANGE = "expect_column_values_to_be_between"
_PRESENCE = "expect_column_values_to_not_be_null"
_SETS = ("expect_column_values_to_be_in_set", "expect_column_values_to_not_be_in_set")
_MOST_KEPT = 10_000


@dataclass
class Passed:
    """The values that one expectation has passed. Any other kind of expectation is always run."""

    type: str
    values: set[Any] = field(default_factory=set)

    def unjudged(self, values: pl.Series) -> pl.Series:
        """Those that may yet fail.

        A value between two that are in a range is in it, and one value is as present as another.

        >>> passed = Passed("expect_column_values_to_be_between")
        >>> passed.add(pl.Series([3, 9]))
        >>> passed.unjudged(pl.Series([2, 3, 5, 10])).to_list()
        [2, 10]
        """
        if not self.values:
            return values
        if self.type == _RANGE:
            is_known = values.is_between(min(self.values), max(self.values))
        elif self.type == _PRESENCE:
            is_known = _without_nan(values).is_not_null()
        else:
            is_known = values.is_in(pl.Series(list(self.values), dtype=values.dtype).implode())
        return values.filter(~is_known.fill_null(False))

    def add(self, values: pl.Series) -> None:
        values = _without_nan(values).drop_nulls()
        if values.is_empty():
            return
        if self.type == _RANGE and values.dtype.is_numeric():
            ends = {values.min(), values.max(), *self.values}
            self.values = {min(ends), max(ends)}
        elif self.type == _PRESENCE:
            self.values = {True}
        elif self.type in _SETS and len(self.values) < _MOST_KEPT:
            self.values.update(values.head(_MOST_KEPT))


_PASSED: dict[str, Passed] = {}


def passed_by(expectation: str, kwargs: dict[str, Any], dtype: pl.DataType) -> Passed:
    """Rules that differ only in their column share one record."""
    terms = {name: value for name, value in kwargs.items() if name != "column"}
    if "mostly" in terms:  # Its verdict on a value depends on the others.
        return Passed("")
    return _PASSED.setdefault(f"{expectation} {terms} {dtype}", Passed(expectation))


def _without_nan(values: pl.Series) -> pl.Series:
    return values.fill_nan(None) if values.dtype.is_float() else values
