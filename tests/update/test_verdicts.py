"""Remembering what has passed changes no verdict."""

import random

import polars as pl

from escapement.ingest import suites
from escapement.ingest.suites import Rule, unexpected_values

EXPECTATIONS = [
    ("be_between", {"min_value": 0, "max_value": 5, "strict_min": True}),
    ("be_between", {"min_value": 0, "max_value": 5}),
    ("be_between", {"max_value": 2}),
    ("be_in_set", {"value_set": [0, 4]}),
    ("not_be_in_set", {"value_set": [1, 3]}),
    ("not_be_null", {}),
    ("be_null", {}),
]


def test_the_verdicts_are_those_of_great_expectations_on_every_value():
    rng = random.Random(1)
    rules = [
        Rule("rule", "warn", "", "", f"expect_column_values_to_{name}", {"column": "x", **kwargs})
        for name, kwargs in EXPECTATIONS
    ]
    pool = [-1, 0, 0.5, 1, 2, 3, 4, 5, 6, float("nan"), float("inf"), None]
    for _ in range(8):
        values = pl.Series([1.5, *rng.sample(pool, 3)], dtype=pl.Float64)
        checks = [(rule, values if rule.wants_a_value else values.drop_nulls()) for rule in rules]
        for quick, whole in zip(unexpected_values(checks), suites._validate(checks), strict=True):
            assert quick.sort().equals(whole.sort())
