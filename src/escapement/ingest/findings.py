"""What the guard found, and what follows from it."""

import polars as pl

from escapement.errors import EscapementError, plural

FINDINGS = pl.Schema(
    {"source_sheet": pl.String, "source_row": pl.Int32}
    | dict.fromkeys(["column_name", "value", "rule", "outcome", "cause", "fix"], pl.String)
)

# More values than this share set aside in one column means the column was misread.
MOST_SET_ASIDE = 0.05


def apply_findings(
    rows: pl.DataFrame, findings: pl.DataFrame, origins: dict[str, str], file_name: str
) -> pl.DataFrame:
    """Refuse the load, or return its rows with the values that were set aside blanked."""
    is_set_aside = pl.col("outcome") == "set_aside"
    too_many = is_set_aside.sum().over("column_name") > MOST_SET_ASIDE * rows.height
    fatal = findings.filter((pl.col("outcome") == "refuse") | (is_set_aside & too_many))
    if fatal.height:
        raise EscapementError("\n".join(describe(fatal, origins, file_name)))
    for (name,), found in findings.filter(is_set_aside).group_by("column_name"):
        is_kept = ~pl.col("source_row").is_in(found["source_row"].implode())
        columns = [c for c in (str(name), f"{name}_mm") if c in rows.columns]
        rows = rows.with_columns(pl.when(is_kept).then(c).alias(c) for c in columns)
    return rows


def describe(findings: pl.DataFrame, origins: dict[str, str], file_name: str) -> list[str]:
    """A line for each rule that failed: its first row, the cause and the way out."""
    lines = []
    for _, found in findings.group_by("rule", maintain_order=True):
        first = found.row(0, named=True)
        origin = origins.get(first["column_name"], first["column_name"])
        value = f'"{first["value"]}"' if first["value"] else "a blank"
        others = f", like {plural(found.height - 1, 'other row')}" if found.height > 1 else ""
        lines.append(
            f"{file_name}, row {first['source_row']}, {origin}: "
            f"{value} {first['cause']}{others}. {first['fix']}"
        )
    return lines
