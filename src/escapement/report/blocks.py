"""What a section is made of. The template escapes every text in them."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import ClassVar, Literal

from markupsafe import Markup


@dataclass(frozen=True)
class Key:
    """An entry of a chart's legend."""

    label: str
    colour: str
    shape: Literal["box", "line", "dashed", "dot", "ring"] = "box"


@dataclass(frozen=True)
class Chart:
    """Titles and legends are HTML, so the drawing holds no text of the user's."""

    kind: ClassVar = "chart"
    title: str
    svg: Markup
    keys: Sequence[Key] = ()
    caption: str = ""
    per_row: int = 1


@dataclass(frozen=True)
class Table:
    """`text` names the headings of columns that hold words. A column with no entry is not shown."""

    kind: ClassVar = "table"
    headings: Sequence[str]
    rows: Sequence[Sequence[object]]
    text: Sequence[str] = ()
    title: str = ""
    notes: Sequence[str] = ()
    emphasis: set[tuple[int, int]] = field(default_factory=set)  # (row, column)
    warned: Sequence[bool] = ()  # For each row, whether a warning bears on it.

    @property
    def shown(self) -> list[int]:
        return [
            i for i in range(len(self.headings)) if any(r[i] not in ("", None) for r in self.rows)
        ]

    @property
    def panels(self) -> list[range]:
        """The rows of each panel. A long table of a few short columns is set in two."""
        width = sum(max(len(str(row[i] or "")) for row in self.rows) + 4 for i in self.shown)
        half = (len(self.rows) + 1) // 2
        if half > 10 and width <= 48:
            return [range(half), range(half, len(self.rows))]
        return [range(len(self.rows))]


@dataclass(frozen=True)
class Note:
    kind: ClassVar = "note"
    text: str


@dataclass(frozen=True)
class Warnings:
    kind: ClassVar = "warnings"
    lines: Sequence[str]


Block = Chart | Table | Note | Warnings


@dataclass(frozen=True)
class Fact:
    """A headline figure."""

    label: str
    value: str
    details: Sequence[str]
    year: int | None = None
    has_warning: bool = False
