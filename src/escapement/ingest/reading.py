"""The account of how one table was read."""

from dataclasses import dataclass, field

import polars as pl

from escapement.errors import EscapementError

REMARKS = pl.Schema(
    {"source_sheet": pl.String, "source_row": pl.Int32}
    | dict.fromkeys(["column_name", "value", "rule"], pl.String)
)


@dataclass
class Reading:
    """Where each column came from, the choices made, and remarks on single rows.

    A remark names a rule in `expectations/shared/reading.yml`, and becomes a finding.
    """

    file_name: str
    sheet: str | None = None
    origins: dict[str, str] = field(default_factory=dict)
    lines: list[str] = field(default_factory=list)
    remarks: list[pl.DataFrame] = field(default_factory=list)

    def place(self, column: str | None = None, row: int | None = None) -> str:
        parts = [self.file_name, self.sheet and f"sheet {self.sheet}", f"row {row}" if row else ""]
        return ", ".join(filter(None, [*parts, column and self.origins.get(column, column)]))

    def refusal(
        self, message: str, column: str | None = None, row: int | None = None
    ) -> EscapementError:
        return EscapementError(f"{self.place(column, row)}: {message}")

    def say(self, line: str) -> None:
        if line not in self.lines:
            self.lines.append(line)

    def remark(
        self, rule: str, rows: pl.DataFrame, value: pl.Expr | str, column: str | None = None
    ) -> None:
        """Record a rule against each of these rows. A `value` that is text is taken as it is."""
        given = {
            "source_sheet": pl.lit(self.sheet),
            "column_name": pl.lit(column),
            "value": pl.lit(value) if isinstance(value, str) else value,
            "rule": pl.lit(rule),
            "source_row": pl.col("source_row"),
        }
        if rows.height:
            columns = (given[n].cast(t).alias(n) for n, t in REMARKS.items())
            self.remarks.append(rows.select(columns))
