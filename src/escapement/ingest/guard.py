"""Run a kind's Great Expectations suite over cleaned rows."""

import os
from dataclasses import dataclass
from functools import cache
from typing import Any, Literal

import polars as pl
import yaml

from escapement.ingest.contract import Contract
from escapement.ingest.facts import all_facts
from escapement.ingest.findings import FINDINGS
from escapement.project import PROJECT


@dataclass(frozen=True)
class Rule:
    """One expectation, with what happens to a row that fails it and what the user is told."""

    rule: str
    type: str
    kwargs: dict[str, Any]
    outcome: Literal["refuse", "set_aside", "warn"]
    cause: str
    fix: str

    @property
    def checked(self) -> str:
        return str(self.kwargs["column"])


@cache
def suite(name: str) -> tuple[Rule, ...]:
    """The rules in `expectations/NAME.yml`, after those of the suites that it includes."""
    document = yaml.safe_load((PROJECT / "expectations" / f"{name}.yml").read_bytes())
    included = [rule for part in document.get("include", []) for rule in suite(f"shared/{part}")]
    own = [Rule(type=e["type"], kwargs=e["kwargs"], **e["meta"]) for e in document["expectations"]]
    return (*included, *own)


def guard(rows: pl.DataFrame, contract: Contract) -> pl.DataFrame:
    """A finding for each row that fails a rule."""
    facts = {
        name: fact
        for name, fact in all_facts().items()
        if set(fact.value.meta.root_names()) <= set(rows.columns)
    }
    absent = all_facts().keys() - facts.keys() | {"year", "stat_week"} - set(contract.columns)
    rules = [rule for rule in _rules(rows, contract) if rule.checked not in absent]
    needed = {rule.checked for rule in rules}
    rows = rows.with_columns(**{name: facts[name].value for name in needed & facts.keys()})
    findings = [pl.DataFrame(schema=FINDINGS)]
    for rule, unexpected in _failures(rows, rules):
        checked = pl.col(rule.checked)
        fails = checked.is_in(unexpected.drop_nulls().implode()).fill_null(unexpected.has_nulls())
        name = rule.checked.removesuffix("_unreadable").removesuffix("_mm")
        name = facts[name].column if name in facts else name
        if rule.checked == name:  # Unreadable text is reported once, as that.
            fails &= pl.col(f"{name}_unreadable").is_null()
        findings.append(
            rows.filter(fails).select(
                "source_sheet",
                "source_row",
                column_name=pl.lit(name),
                value=pl.coalesce(f"{name}_text", pl.col(name).cast(pl.String)),
                rule=pl.lit(rule.rule),
                outcome=pl.lit(rule.outcome),
                cause=pl.lit(rule.cause),
                fix=pl.lit(rule.fix),
            )
        )
    return pl.concat(findings)


def _rules(rows: pl.DataFrame, contract: Contract) -> list[Rule]:
    """The suite, and a refusal for unreadable text in any column that it has no rule for."""
    rules = list(suite(contract.kind))
    for name, column in contract.inputs.items():
        checked = f"{name}_unreadable"
        if rows[checked].count() and all(rule.checked != checked for rule in rules):
            codes = ", ".join(sorted(set(column.spellings().values())))
            cause = f"is not one of {codes}" if codes else f"is not a readable {column.type}"
            rules.append(
                Rule(
                    f"{name}_is_readable",
                    "expect_column_values_to_be_null",
                    {"column": checked},
                    "refuse",
                    cause,
                    "Correct the cell.",
                )
            )
    return rules


def _failures(rows: pl.DataFrame, rules: list[Rule]) -> list[tuple[Rule, pl.Series]]:
    """Each failed rule with its unexpected values. Only distinct values are validated."""
    if not rules:
        return []
    os.environ["GX_ANALYTICS_ENABLED"] = "false"
    import great_expectations as gx
    from great_expectations.data_context.types import base
    from great_expectations.expectations.expectation_configuration import ExpectationConfiguration

    distinct = {rule.checked: rows[rule.checked].unique() for rule in rules}
    height = max(map(len, distinct.values()))
    frame = pl.DataFrame([s.extend_constant(s[0], height - len(s)) for s in distinct.values()])
    context = gx.get_context(
        mode="ephemeral",
        project_config=base.DataContextConfig(
            store_backend_defaults=base.InMemoryStoreBackendDefaults(),
            analytics_enabled=False,
            progress_bars=base.ProgressBarsConfig(globally=False),
        ),
    )
    asset = context.data_sources.add_pandas("load").add_dataframe_asset("rows")
    batch = asset.add_batch_definition_whole_dataframe("all").get_batch(
        {"dataframe": frame.to_pandas()}
    )
    expectations = [
        ExpectationConfiguration(rule.type, rule.kwargs, meta={"position": i}).to_domain_obj()
        for i, rule in enumerate(rules)
    ]
    validation = batch.validate(gx.ExpectationSuite("load", expectations), result_format="COMPLETE")
    failed = {
        result.expectation_config.meta["position"]: result.result["unexpected_index_list"]
        for result in validation.results
        if not result.success and result.expectation_config and result.expectation_config.meta
    }
    return [(rules[i], frame[rules[i].checked].gather(failed[i])) for i in sorted(failed)]
