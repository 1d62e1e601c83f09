"""The text dump of a Lotek SRX receiver: its settings, then sections of records."""

import re
from dataclasses import dataclass, field

import polars as pl

from escapement.errors import EscapementError
from escapement.ingest.contract import spelling_key
from escapement.ingest.files import file_text
from escapement.ingest.options import ReadOptions

_STAMP = r"(\d\d?)[/.-](\d\d?)[/.-](\d{4}|\d\d)\s+(\d\d?:\d\d:\d\d)(?:\.\d+)?"
_RECORD = re.compile(_STAMP + r"\s+(.*)")
_CHANGED = re.compile(r"changed:\s*" + _STAMP)
_CHANNEL = re.compile(r"(\d+)\s+(\d+\.\d+)\s+(?:Enabled|Disabled)", re.I)
_IS_DUMP = re.compile(r"Environment History|\* Data Segment \*")
_HEADERS = {
    "channel": "channel",
    "frequency": "frequency",
    "tagid": "code",
    "antenna": "antenna",
    "power": "signal",
    "latitude": "latitude",
    "longitude": "longitude",
}

Stamp = tuple[str, ...]  # The date's three numbers as they were written, and the time.


@dataclass
class _Setup:
    """The receiver's settings from one change until the next."""

    since: Stamp
    receiver: str | None = None
    site: str | None = None
    frequencies: dict[int, str] = field(default_factory=dict)


def read(content: bytes, file_name: str, options: ReadOptions) -> pl.DataFrame | None:
    """A row for each record, or None if this is not a dump.

    A record's frequency is its channel's in the scan table of the time. One with a position is
    aerial, and one without is a tower's, at the receiver's site code.
    """
    text = file_text(content, file_name)
    if not _IS_DUMP.search(text):
        return None
    lines = [line.strip() for line in text.splitlines()]
    start = next((i for i, line in enumerate(lines) if "Data Segment" in line), len(lines))
    setups, records = _setups(lines[:start]), _records(lines, start, file_name)
    stamps = [setup.since for setup in setups] + [stamp for _, stamp, _ in records]
    order = options.constants.get("date_order", "").strip().lower()
    day_first = order == "dmy" or (not order and any(int(stamp[0]) > 12 for stamp in stamps))
    changes = [(_iso(setup.since, day_first), setup) for setup in setups]
    rows = []
    for number, stamp, cells in records:
        when = _iso(stamp, day_first)
        earlier = [setup for since, setup in changes if since <= when]
        setup = earlier[-1] if earlier else next(iter(setups), _Setup(stamp))
        channel = cells.get("channel", "")
        is_aerial = "latitude" in cells
        rows.append(
            {
                "source_row": number,
                "date": when[:10],
                "time": when[11:],
                "receiver": setup.receiver,
                "site": None if is_aerial else setup.site,
                "method": "aerial" if is_aerial else "tower",
                "frequency": setup.frequencies.get(int(channel)) if channel.isdecimal() else None,
            }
            | cells
        )
    return pl.DataFrame(rows, infer_schema_length=None)


def _iso(stamp: Stamp, day_first: bool) -> str:
    first, second, year, time = stamp
    month, day = (second, first) if day_first else (first, second)
    return f"{year if len(year) == 4 else '20' + year}-{month:0>2}-{day:0>2} {time:0>8}"


def _setups(lines: list[str]) -> list[_Setup]:
    setups: list[_Setup] = []
    for before, line in zip(["", *lines], lines, strict=False):
        label, _, value = line.partition(":")
        if before.startswith("Environment History") and (changed := _CHANGED.match(line)):
            setups.append(_Setup(changed.groups()))
        elif setups and label == "Receiver S/N":
            setups[-1].receiver = value.strip()
        elif setups and label == "Site Code":
            setups[-1].site = value.strip()
        elif setups and (channel := _CHANNEL.match(line)):
            setups[-1].frequencies[int(channel[1])] = channel[2]
    return setups


def _records(
    lines: list[str], start: int, file_name: str
) -> list[tuple[int, Stamp, dict[str, str]]]:
    """Each record's line number, time and cells. No line of the data is passed over unread."""
    records = []
    headers: list[str] = []
    for number, line in enumerate(lines[start:], start + 1):
        if line.split()[:2] == ["Date", "Time"]:
            headers = [spelling_key(h) for h in re.sub(r"Tag\sID", "TagID", line).split()[2:]]
            if "tagid" not in headers:
                raise EscapementError(
                    f"{file_name}, line {number}: this section has no Tag ID, so its records name "
                    "no transmitter. Export only the ID records, or delete the section."
                )
        elif (record := _RECORD.fullmatch(line)) and len(record[5].split()) == len(headers):
            cells = zip(headers, record[5].split(), strict=True)
            known = {_HEADERS[header]: cell for header, cell in cells if header in _HEADERS}
            records.append((number, record.groups()[:4], known))
        elif line and not line.endswith((":", "*")) and line != "End of Data":
            raise EscapementError(
                f'{file_name}, line {number}: "{line}" does not fit the columns of its section. '
                "Download the receiver again, or correct the line."
            )
    if not records:
        raise EscapementError(f"{file_name}: this receiver dump has no records. Leave it out.")
    if "End of Data" not in lines[records[-1][0] :]:
        raise EscapementError(
            f'{file_name}: the dump stops without "End of Data", so records may be missing. '
            "Download the receiver again, or add that line to load what there is."
        )
    return records
