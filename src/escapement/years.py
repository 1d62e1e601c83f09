"""Runs of consecutive years."""

from collections.abc import Iterable
from itertools import groupby


def year_spans(years: Iterable[int]) -> str:
    """Years, with consecutive ones joined.

    >>> year_spans([2004, 2001, 2002, 2003, 2009])
    '2001-2004, 2009'
    """
    spans = [(run[0], run[-1]) for run in consecutive(years)]
    return ", ".join(str(first) if first == last else f"{first}-{last}" for first, last in spans)


def consecutive(years: Iterable[int]) -> list[list[int]]:
    """The unbroken runs among some years."""
    runs = groupby(enumerate(sorted(set(years))), lambda pair: pair[1] - pair[0])
    return [[year for _, year in run] for _, run in runs]
