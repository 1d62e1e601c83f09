"""What the guard found, and what follows from it."""

import polars as pl
from polars import col

from escapement.errors import EscapementError, plural

# What the ledger keeps of a finding.
RECORDED = pl.Schema(
    {"source_sheet": pl.String, "source_row": pl.Int32, "stock": pl.String, "year": pl.Int32}
    | dict.fromkeys(["source_column", "column_name", "value"], pl.String)
    | dict.fromkeys(["rule", "outcome", "cause", "fix"], pl.String)
)
FINDINGS = pl.Schema(
    [*RECORDED.items(), ("row_index", pl.UInt32()), ("at_any_share", pl.Boolean())]
)

# More of a column's values than this share set aside means the column was misread. A small file
# may lose a few, if they are fewer than half.
MOST_SET_ASIDE = 0.05
A_FEW = 3

# What goes with a column when its value is set aside.
_FOLLOWS = {"age": ("freshwater_age", "saltwater_age"), "estimate": ("se",), "harvest": ("se",)}


def apply_findings(rows: pl.DataFrame, findings: pl.DataFrame, file_name: str) -> pl.DataFrame:
    """Refuse the load, or return its rows without the values set aside and the rows left out."""
    lines = describe(findings.filter(outcome="refuse"), file_name)
    set_aside = findings.filter(outcome="set_aside").partition_by("column_name", as_dict=True)
    for (name,), found in set_aside.items():
        counted = found.filter(~col("at_any_share"))
        text = next((c for c in (f"{name}_text", name) if c in rows.columns), "source_row")
        n_bad, n_given = counted["row_index"].n_unique(), rows[text].count()
        if n_bad > MOST_SET_ASIDE * n_given and (n_bad > A_FEW or n_bad >= n_given / 2):
            lines += describe(counted.with_columns(outcome=pl.lit("refuse")), file_name)
            lines.append(
                f"{file_name}: {n_bad:,} of the {plural(n_given, 'value')} of {name} cannot be "
                f"used, and more than {MOST_SET_ASIDE:.0%} means that a column was misread."
            )
        is_kept = ~pl.int_range(pl.len(), dtype=pl.UInt32).is_in(found["row_index"].implode())
        names = [c for c in (name, f"{name}_mm", *_FOLLOWS.get(name, ())) if c in rows.columns]
        rows = rows.with_columns(pl.when(is_kept).then(c).alias(c) for c in names)
    if lines:
        raise EscapementError("\n".join(lines))
    left_out = findings.filter(outcome="left_out")["row_index"].drop_nulls()
    if len(left_out):
        rows = rows.filter(~pl.int_range(pl.len(), dtype=pl.UInt32).is_in(left_out.implode()))
    return rows


_OUTCOMES = {"set_aside": "Set aside: ", "left_out": "Left out: ", "warn": "Warning: "}


def describe(findings: pl.DataFrame, file_name: str) -> list[str]:
    """A line for each rule that failed: its first row, the cause and the way out."""
    lines = []
    for _, found in findings.group_by("rule", maintain_order=True):
        first = found.row(0, named=True)
        sheet = first["source_sheet"] and f"sheet {first['source_sheet']}"
        column = first["source_column"] or first["column_name"]
        place = ", ".join(filter(None, [file_name, sheet, f"row {first['source_row']}", column]))
        text = "".join(c for c in (first["value"] or "")[:80] if c.isprintable())
        value = f'"{text}"' if text else "a blank"
        others = f", like {plural(found.height - 1, 'other')}" if found.height > 1 else ""
        outcome = _OUTCOMES.get(first["outcome"], "")
        lines.append(f"{outcome}{place}: {value} {first['cause']}{others}. {first['fix']}".strip())
    return lines
