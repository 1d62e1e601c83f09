"""What the user says about a file."""

import json
from dataclasses import asdict, dataclass, field


@dataclass(frozen=True)
class ReadOptions:
    """`constants` are the `--set` values and `headers` the `--map` ones, both by column."""

    constants: dict[str, str] = field(default_factory=dict)
    headers: dict[str, str] = field(default_factory=dict)

    def to_json(self) -> str:
        """The same text for the same options. Unused ones are left out, so more can be added."""
        return json.dumps({k: v for k, v in asdict(self).items() if v}, sort_keys=True)
