"""What the user says about a file."""

import json
from dataclasses import asdict, dataclass, field
from pathlib import Path


@dataclass(frozen=True)
class ReadOptions:
    """`constants` are the `--set` values and `headers` the `--map` ones, both by column.

    `layout` is the name of a known layout or the path of the user's own. `where` keeps the rows
    that hold one of the values under each header.
    """

    constants: dict[str, str] = field(default_factory=dict)
    headers: dict[str, str] = field(default_factory=dict)
    sheets: list[str] = field(default_factory=list)
    layout: str | Path | None = None
    where: dict[str, list[str]] = field(default_factory=dict)

    def to_json(self) -> str:
        """The same text for the same options. Unused ones are left out, so more can be added.

        A layout file is recorded by its text, so that an edit makes a different load.
        """
        given = asdict(self) | {"sheets": sorted(self.sheets)}
        if self.layout and Path(self.layout).is_file():
            given["layout"] = Path(self.layout).read_text("utf-8", errors="replace")
        return json.dumps({k: v for k, v in given.items() if v}, sort_keys=True, default=str)
