"""The rules in `expectations/`, and Great Expectations' verdict on a column's distinct values."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cache
from importlib import import_module
from threading import Thread
from typing import Any, Literal

import polars as pl
import yaml

from escapement.ingest.contract import Contract
from escapement.ingest.verdicts import passed_by
from escapement.project import PROJECT


@dataclass(frozen=True)
class Rule:
    """One expectation, with what happens to a row that fails it and what the user is told.

    It applies to the rows that have one of the values in `where` for each of its columns.
    `at_any_share` spares the load however many values the rule sets aside.
    """

    rule: str
    outcome: Literal["refuse", "set_aside", "left_out", "warn"]
    cause: str
    fix: str
    type: str = ""
    kwargs: dict[str, Any] = field(default_factory=dict)
    where: dict[str, list[Any]] = field(default_factory=dict)
    at_any_share: bool = False

    @property
    def checked(self) -> str:
        return str(self.kwargs["column"])

    @property
    def wants_a_value(self) -> bool:
        return self.type == "expect_column_values_to_not_be_null"


def _document(name: str) -> Any:
    return yaml.load((PROJECT / "expectations" / f"{name}.yml").read_bytes(), yaml.CSafeLoader)


@cache
def suite(name: str) -> tuple[Rule, ...]:
    """The rules in `expectations/NAME.yml`, after those of the suites that it includes."""
    document = _document(name)
    included = [rule for part in document.get("include", []) for rule in suite(f"shared/{part}")]
    own = [Rule(type=e["type"], kwargs=e["kwargs"], **e["meta"]) for e in document["expectations"]]
    return (*included, *own)


@cache
def reading_rules() -> dict[str, Rule]:
    """The rules that the reader applies itself, because they need the file's own rows."""
    return {entry["rule"]: Rule(**entry) for entry in _document("shared/reading")["rules"]}


def rules_for(contract: Contract, columns: list[str]) -> list[Rule]:
    """The suite, and a refusal for unreadable text in any column that it has no rule for."""
    rules = list(suite(contract.kind))
    for name, column in contract.inputs.items():
        checked = f"{name}_unreadable"
        if checked in columns and all(rule.checked != checked for rule in rules):
            codes = ", ".join(sorted(set(column.spellings().values())))
            rules.append(
                Rule(
                    f"{name}_is_readable",
                    "refuse",
                    f"is not one of {codes}" if codes else f"is not a readable {column.type}",
                    f"Correct the cell, say what it means with --set {name}_codes=TEXT=VALUE, "
                    f"or leave the column out with --map {name}=.",
                    "expect_column_values_to_be_null",
                    {"column": checked},
                )
            )
    return rules


@contextmanager
def importing_meanwhile() -> Iterator[None]:
    """Import Great Expectations on another core while a large file is read."""
    os.environ["GX_ANALYTICS_ENABLED"] = "false"
    import_module("pyarrow.csv")  # Two threads must not import the same module at once.
    import_module("pandas")
    thread = Thread(target=import_module, args=["great_expectations"], daemon=True)
    thread.start()
    try:
        yield
    finally:
        thread.join()


def unexpected_values(checks: list[tuple[Rule, pl.Series]]) -> list[pl.Series]:
    """For each rule, those of its distinct values that fail it."""
    columns = [v.cast(pl.String) if v.dtype == pl.Categorical else v for _, v in checks]
    rules = [rule for rule, _ in checks]
    passed = [passed_by(r.type, r.kwargs, c.dtype) for r, c in zip(rules, columns, strict=True)]
    columns = [known.unjudged(column) for known, column in zip(passed, columns, strict=True)]
    asked = [i for i, column in enumerate(columns) if len(column)]
    for i, failed in zip(asked, _validate([(rules[i], columns[i]) for i in asked]), strict=True):
        passed[i].add(columns[i].filter(~columns[i].is_in(failed.implode())))
        columns[i] = failed
    return columns


def _validate(checks: list[tuple[Rule, pl.Series]]) -> list[pl.Series]:
    if not checks:
        return []
    os.environ["GX_ANALYTICS_ENABLED"] = "false"
    import great_expectations as gx
    from great_expectations.expectations.expectation_configuration import ExpectationConfiguration

    height = max(len(values) for _, values in checks)
    columns = [values for _, values in checks]
    frame = pl.DataFrame(
        [c.extend_constant(c[0], height - len(c)).alias(f"c{i}") for i, c in enumerate(columns)]
    )
    expectations = [
        ExpectationConfiguration(rule.type, rule.kwargs | {"column": name}).to_domain_obj()
        for (rule, _), name in zip(checks, frame.columns, strict=True)
    ]
    batch = _batches().get_batch({"dataframe": frame.to_pandas()})
    validation = batch.validate(gx.ExpectationSuite("load", expectations), result_format="COMPLETE")
    failed = {
        result.expectation_config.kwargs["column"]: result.result["unexpected_index_list"]
        for result in validation.results
        if not result.success
    }
    return [column.gather(failed.get(column.name, [])).unique() for column in frame]


@cache
def _batches() -> Any:
    import great_expectations as gx
    from great_expectations.data_context.types import base

    context = gx.get_context(
        mode="ephemeral",
        project_config=base.DataContextConfig(
            store_backend_defaults=base.InMemoryStoreBackendDefaults(),
            analytics_enabled=False,
            progress_bars=base.ProgressBarsConfig(globally=False),
        ),
    )
    asset = context.data_sources.add_pandas("load").add_dataframe_asset("rows")
    return asset.add_batch_definition_whole_dataframe("all")
