"""Run a kind's suite over a file's rows, and give a finding for each row that fails a rule."""

import re

import polars as pl
from polars import col

from escapement.ingest.cells import or_null
from escapement.ingest.contract import Contract
from escapement.ingest.facts import all_facts
from escapement.ingest.findings import FINDINGS
from escapement.ingest.read import FileRows
from escapement.ingest.reading import Reading
from escapement.ingest.suites import Rule, reading_rules, rules_for, unexpected_values
from escapement.ledger.in_force import InForce


def guard(read: FileRows, contract: Contract, loaded: InForce) -> pl.DataFrame:
    """The findings, those of the reader first. Only distinct values are validated."""
    rows, checks = _Columns(read.rows, contract, loaded), []
    for rule in rules_for(contract, read.rows.columns):
        values = rows.distinct(rule)
        if values is not None and (len(values) if rule.wants_a_value else values.count()):
            checks.append((rule, values if rule.wants_a_value else values.drop_nulls()))
    found = [frame for reading in read.readings for frame in _remarks(reading, read.rows)]
    for (rule, _), unexpected in zip(checks, unexpected_values(checks), strict=True):
        if len(unexpected):
            found.append(_findings(rule, unexpected, rows, read.readings))
    typed = [
        frame.select(
            or_null(frame, n).cast(t) if n in frame.columns else pl.lit(None, t).alias(n)
            for n, t in FINDINGS.items()
        )
        for frame in found
    ]
    return pl.concat([pl.DataFrame(schema=FINDINGS), *typed])


class _Columns:
    """The columns and facts of some rows. Facts are worked out once, when a rule needs them."""

    def __init__(self, rows: pl.DataFrame, contract: Contract, loaded: InForce) -> None:
        self.rows, self.contract, self.loaded = rows, contract, loaded
        self.facts: dict[str, pl.Series | None] = {}
        self.combinations: dict[tuple[str, ...], pl.DataFrame] = {}

    def get(self, name: str) -> pl.Series | None:
        """None for what the file does not give."""
        if name in self.rows.columns:
            return self.rows[name]
        if name in all_facts() and name not in self.facts:
            fact = self._fact(name)
            self.facts[name] = None if fact is None else fact.alias(name)
        return self.facts.get(name)

    def _fact(self, name: str) -> pl.Series | None:
        fact, rows = all_facts()[name], self.rows
        if not set(fact.needs) <= set(rows.columns):
            return None
        if not isinstance(fact.value, pl.Expr):
            return fact.value(rows, self.loaded)
        known, roots = self.contract.columns, set(fact.value.meta.root_names())
        if any(re.sub("_(text|unreadable)$", "", n) not in {*known, *rows.columns} for n in roots):
            return None
        given = [or_null(rows, n, known[n].dtype if n in known else pl.String) for n in roots]
        frame = rows.select(*given, pl.col("source_row").alias("height"))
        return frame.cast({pl.Categorical: pl.String}).with_columns(fact=fact.value)["fact"]

    def distinct(self, rule: Rule) -> pl.Series | None:
        """The values that a rule is to judge."""
        names = (rule.checked, *rule.where)
        if rule.wants_a_value and rule.checked not in {*self.contract.columns, *all_facts()}:
            return None
        if names not in self.combinations:
            columns = [column for name in names if (column := self.get(name)) is not None]
            if len(columns) < len(names):
                is_lacking = names == (rule.checked,) and rule.checked in self.contract.columns
                return pl.Series([None], dtype=pl.String) if is_lacking else None
            self.combinations[names] = pl.DataFrame(columns).unique()
        return self.combinations[names].filter(_applies(rule))[rule.checked].unique()


def _applies(rule: Rule) -> pl.Expr:
    return pl.all_horizontal(True, *(col(n).is_in(values) for n, values in rule.where.items()))


def _findings(
    rule: Rule, unexpected: pl.Series, columns: _Columns, readings: list[Reading]
) -> pl.DataFrame:
    judged = [column for n in (rule.checked, *rule.where) if (column := columns.get(n)) is not None]
    rows = columns.rows.with_columns(judged).with_row_index("row_index")
    checked = or_null(rows, rule.checked)
    fails = checked.is_null() if rule.wants_a_value else checked.is_in(unexpected.implode())
    name = rule.checked.removesuffix("_unreadable").removesuffix("_mm")
    name = all_facts()[name].column if name in all_facts() else name
    if rule.wants_a_value:  # Unreadable text is reported once, as that.
        for source in [name, "date"] if name == "year" else [name]:
            is_refused = source == name or not columns.contract.is_fish
            fails &= or_null(rows, f"{source}_unreadable").is_null() | (not is_refused)
    failed = rows.filter(fails & _applies(rule))
    origins = {r.sheet or "": r.origins.get(name) for r in readings}
    sheet = col("source_sheet").cast(pl.String).fill_null("")
    origin = sheet.replace_strict(origins, return_dtype=pl.String)
    if "source_column" in rows.columns and name == columns.contract.figure:
        origin = col("source_column").cast(pl.String)
    texts = (or_null(rows, n).cast(pl.String) for n in (f"{name}_text", name))
    return failed.select(
        *("row_index", "source_sheet", "source_row", "stock", "year"),
        column_name=pl.lit(name),
        source_column=origin,
        value=pl.coalesce(texts),
        **_wording(rule),
    )


def _wording(rule: Rule) -> dict[str, pl.Expr]:
    return {
        n: pl.lit(getattr(rule, n)) for n in ("rule", "outcome", "cause", "fix", "at_any_share")
    }


def _remarks(reading: Reading, rows: pl.DataFrame) -> list[pl.DataFrame]:
    """The reader's remarks as findings, each with the stock and year of the nearest row of data."""
    if not reading.remarks:
        return []
    places = rows.select("source_sheet", "source_row", "stock", "year")
    places = places.filter(col("source_sheet").eq_missing(reading.sheet)).drop("source_sheet")
    is_one = {name: places[name].n_unique() == 1 for name in ("stock", "year")}
    remarks = pl.concat(reading.remarks).sort("source_row", maintain_order=True)
    remarks = remarks.join_asof(places.sort("source_row"), on="source_row", strategy="nearest")
    name = col("column_name")
    is_header = name.str.starts_with("column ")
    findings = []
    for (key,), alike in remarks.group_by("rule", maintain_order=True):
        rule = reading_rules()[str(key)]
        is_of_a_row = rule.outcome == "warn" or key == "fish_is_not_repeated"
        is_known = {"stock": is_of_a_row, "year": is_of_a_row and "takes_year" not in rows.columns}
        findings.append(
            alike.with_columns(
                *(pl.when(is_one[n] or is_known[n]).then(n).alias(n) for n in is_one),
                column_name=pl.when(~is_header).then(name),
                source_column=name.replace(reading.origins),
                **_wording(rule),
            )
        )
    return findings
