"""Decide whether a table is wide, and what each of its columns of figures holds."""

import re
from collections import Counter
from dataclasses import dataclass, field
from itertools import accumulate

import polars as pl

from escapement.errors import EscapementError
from escapement.ingest.contract import Contract, shared
from escapement.ingest.layout import Layout
from escapement.ingest.parse.numbers import numbers_in
from escapement.ingest.parse.values import without_missing
from escapement.ingest.reading import Reading
from escapement.ingest.shape import labels
from escapement.ingest.shape.columns import ERRORS, Columns, one_named
from escapement.ingest.shape.headers import Header, header_key, is_among, keys_of, spellings_of
from escapement.ingest.shape.tables import Table

Gives = dict[str, str]

_MOST_SUMMED = 30


@dataclass
class Wide:
    """Columns of figures, each with what its header gives, and the printed total of the parts."""

    parts: dict[Header, Gives] = field(default_factory=dict)
    others: dict[Header, Gives] = field(default_factory=dict)
    total: Header | None = None
    by: str = ""
    shares: int | None = None  # What each row's parts sum to, if they are shares and not fish.

    @property
    def columns(self) -> dict[Header, Gives]:
        return self.parts | self.others


class Widener:
    """Looks for figures across one table."""

    def __init__(
        self, table: Table, columns: Columns, contract: Contract, layout: Layout, reading: Reading
    ) -> None:
        self.table, self.columns, self.contract = table, columns, contract
        self.layout, self.reading = layout, reading
        self.figure = contract.figure or ""
        self.free = [h for h in table.headers if h.text and h.position not in columns.taken]

    def find(self) -> Wide | None:
        """The table's wide part, or None if it is long."""
        if self.layout.across:
            named = self.layout.across.items()
            return Wide(others={one_named(t, self.table, self.reading): g for t, g in named})
        if not self.figure or self.figure in self.layout.columns:
            return None
        wide = self._labelled()
        if wide is None and self.figure not in self.columns and not self.contract.is_fish:
            wide = self._series(None) or self._named()
        return wide

    def numbers(self, header: Header) -> pl.Series:
        """A column's numbers with either decimal mark: good enough to tell what sort they are."""
        cells = self.table.cells[header.name]
        point = numbers_in(cells, "point", takes_percent=True)
        comma = numbers_in(cells, "comma", takes_percent=True)
        return point if point.count() >= comma.count() else comma

    def _is_numeric(self, header: Header) -> bool:
        given = without_missing(self.table.cells[header.name]).count()
        return self.numbers(header).count() > given / 2

    def _labelled(self) -> Wide | None:
        """Years, days, weeks, hours or ages across."""
        found = {
            header: label
            for header in self.free
            if (label := labels.label_in(header.text, self.contract))
            or ((label := labels.label_in(header.own, self.contract)) and label[0] == "age")
        }
        if not found:
            return None
        [(by, n)] = Counter(by for by, _ in found.values()).most_common(1)
        parts = {header: {by: value} for header, (sort, value) in found.items() if sort == by}
        has_figure = self.figure in self.columns
        is_lengths = self.contract.is_fish and any("length" in n for n in self.columns.headers)
        if by in self.columns or is_lengths or (has_figure and (n < 2 or by != "age")):
            return None
        if by == "age":
            return self._ages(parts)
        if by == "period":
            return Wide(self._hours(parts), total=self._total(), by="time")
        return Wide(parts, total=self._total(), by=by)

    def _totals(self) -> list[Header]:
        """The columns that total fish, and not weight, value or shares."""
        totals = [h for h in self.free if labels.is_total(h.text) and labels.is_name(h.text)]
        if self.contract.kind == "harvest":
            totals = [header for header in totals if labels.series_in(header.text) is None]
        return [header for header in totals if self._is_numeric(header)]

    def _total(self) -> Header | None:
        return next(reversed(self._totals()), None)

    def _which_figure(self, cause: str, headers: list[Header]) -> EscapementError:
        flags = " or ".join(f'--map "{self.figure}={header.text}"' for header in headers)
        return self.reading.refusal(
            f"{cause}. Name the one to read with {flags}, or several under `across` in a layout."
        )

    def _hours(self, periods: dict[Header, Gives]) -> dict[Header, Gives]:
        """Numbered periods are the hours of a day, or of a shift."""
        numbers = [int(gives["period"]) for gives in periods.values()]
        shift = next((header for header in self.free if header.key == "shift"), None)
        n_shifts = self.numbers(shift).max() if shift else 1
        is_day = isinstance(n_shifts, int | float) and n_shifts * len(numbers) == 24
        if not is_day or numbers != list(range(numbers[0], numbers[0] + len(numbers))):
            raise self.reading.refusal(
                f"the {len(numbers)} numbered columns are not the 24 hours of a day. Head them "
                'as "06:00" or "week 27", or say what each gives under `across` in a layout.'
            )
        if shift:
            self.columns.give("shift", shift)
        return {header: {"time": f"{hour}:00"} for hour, header in enumerate(periods)}

    def _ages(self, parts: dict[Header, Gives]) -> Wide | None:
        bare = [header.text for header in parts if header.text.isdigit()]
        if (
            self.contract.kind == "harvest"
            and "1" in bare
            and "age_notation" not in self.layout.constants
        ):
            return None  # Districts 1, 2, 3: no fishery takes fish of total age 1.
        numbers = [int(h.text) for h in self.free if re.fullmatch(r"[0-9]{2}", h.text)]
        is_run = len(numbers) > 2 and numbers == list(range(numbers[0], numbers[-1] + 1))
        if is_run and numbers[0] > 17 and "age_notation" not in self.layout.constants:
            raise self.reading.refusal(
                f"the columns {numbers[0]} to {numbers[-1]} can be weeks, districts or ages. Head "
                f'them as "week {numbers[0]}", or say --set age_notation=european.'
            )
        blocks: list[dict[Header, Gives]] = [{}]
        for header, gives in parts.items():
            sex = labels.sex_in(header.own, header.group)
            if "sex" in self.contract.columns and sex and (sex != "all" or self.contract.tally):
                gives = gives | {"sex": sex}
            if gives in blocks[-1].values():
                blocks.append({})
            blocks[-1][header] = gives
        wants_shares = self.contract.kind == "compositions"
        fitting = [b for b in blocks if (self._shares(b) is not None) == wants_shares]
        if len(fitting) > 1:
            raise self.reading.refusal(
                f"{len(fitting)} sets of ages stand side by side. Name the columns to read under "
                "`across` in a layout, or their range under `cells`."
            )
        if not fitting and not wants_shares:
            self.reading.say("The ages are shares and not fish. Load them as compositions.")
            return None
        ages = (fitting or blocks)[0]
        wide = Wide(ages, by="age", shares=self._shares(ages))
        self._remark_on_strays(ages)
        if wants_shares:
            return wide
        of_all_ages = (header for header in reversed(self._totals()) if header not in parts)
        wide.total = self.columns.release(self.figure) or next(of_all_ages, None)
        return self._series(wide) or wide

    def _remark_on_strays(self, ages: dict[Header, Gives]) -> None:
        """Figures among the ages, or beside them as "Other", are fish that would go missing."""
        first, last = (f(header.position for header in ages) for f in (min, max))
        for header in self.free:
            is_beside = header.position in (first - 1, last + 1) and re.search(
                r"other|jack|unaged|unknown|older|\d ?\+", header.text, re.I
            )
            is_stray = header not in ages and (first < header.position < last or is_beside)
            if self.contract.kind == "asl" and re.search(r"unaged|unknown", header.text, re.I):
                continue  # A sample's unaged fish are no part of its ages.
            if is_stray and labels.is_name(header.text) and not labels.is_total(header.text):
                rows = self.table.cells.filter(self.numbers(header) > 0).head(1)
                self.reading.remark("column_is_an_age", rows, pl.col(header.name), str(header))

    def _shares(self, block: dict[Header, Gives]) -> int | None:
        """1 or 100, if that is what nearly every row sums to."""
        sums = pl.DataFrame([self.numbers(header) for header in block]).sum_horizontal()
        sums = sums.filter(sums > 0)
        if self.contract.kind != "compositions" and self._is_tallies(block, sums):
            return None
        for whole in (1, 100):
            if len(sums) and ((sums / whole - 1).abs() <= 0.03).sum() >= 0.8 * len(sums):
                return whole
        return None

    def _is_tallies(self, block: dict[Header, Gives], sums: pl.Series) -> bool:
        """Whole numbers are fish in a sample, or in too few rows to show that they are percents."""
        is_whole = all((self.numbers(header).drop_nulls() % 1 == 0).all() for header in block)
        is_percent = any(re.search("%|percent|prop", " ".join(h.stack), re.I) for h in block)
        return is_whole and not is_percent and (self.contract.is_fish or len(sums) < 3)

    def _series(self, ages: Wide | None) -> Wide | None:
        """Escapement, recruits and the like in columns of their own, with or without ages."""
        if self.contract.kind != "estimates" or "quantity" in self.columns:
            return None
        series = {h: gives for h in self.free if (gives := labels.series_in(h.text)) is not None}
        asked = self.layout.constants.get("quantity", "").lower().replace(" ", "_")
        if ages or {} in series.values():
            quantity = asked or self._brood_or_run(series, ages)
            returned = quantity if quantity in ("recruits", "total_run") else ""
            returned = returned or ("recruits" if "brood_year" in self.columns else "total_run")
            series = {header: gives or {"quantity": returned} for header, gives in series.items()}
        if ages:
            totals = [header for header, gives in series.items() if gives == {"quantity": quantity}]
            ages.total = totals[0] if totals else None if ages.total in series else ages.total
            ages.parts = {h: gives | {"quantity": quantity} for h, gives in ages.parts.items()}
            ages.others = {h: gives for h, gives in series.items() if h not in totals}
            return ages
        if asked and (wanted := {h: g for h, g in series.items() if g["quantity"] == asked}):
            series = series if asked == "recruits" else wanted
        elif asked:
            series = {header: {"quantity": asked} for header in series} if len(series) == 1 else {}
        return Wide(others=series) if series else None

    def _brood_or_run(self, series: dict[Header, Gives], ages: Wide | None) -> str:
        across, texts = shared("across"), [header.text for header in self.table.headers]
        year = self.columns.headers.get("year")
        if "brood_year" in self.columns and not year:
            return "recruits"
        group = labels.series_in(next(iter(ages.parts)).group) if ages else None
        if group:
            return group["quantity"]
        if year and is_among(year.text, across["run_signs"]):
            return "total_run"
        if {"quantity": "recruits"} in series.values():
            return "recruits"
        if any(is_among(text, across["brood_signs"]) for text in texts):
            return "recruits"
        if ages and {"quantity": "total_run"} in series.values():
            return "total_run"
        raise self.reading.refusal(
            "its years can be brood years or run years. Say which with --set quantity=recruits "
            "or --set quantity=total_run (or escapement, if that is what the figures are)."
        )

    def _named(self) -> Wide | None:
        """Species, methods, streams or fisheries across."""
        numeric = [header for header in self.free if self._is_numeric(header)]
        for by, codes in (("species", "species_codes"), ("method", "count_methods")):
            coded = {h: {by: code} for h in numeric if (code := labels.code_in(h.text, codes))}
            if coded and by not in self.columns and (by == "species" or self.figure == "count"):
                return Wide(others=coded)
        by = shared("across")["names"].get(self.contract.kind)
        named = [header for header in numeric if self._is_place_or_fishery(header)]
        if named and all(is_among(h.text, shared("across")["size_classes"]) for h in named):
            by = "size_class" if "size_class" in self.contract.columns else by
        if (len(named) < 2 and not (named and self._total())) or by is None or by in self.columns:
            return self._one_figure(named)
        if odd := [
            header
            for header in named
            if self.figure == "count" and is_among(header.text, shared("across")["not_added"])
        ]:
            raise self._which_figure(f"{odd[0]} cannot be added to the counts beside it", named)
        named = self._without_sums(named)
        return Wide({header: {by: header.text} for header in named}, total=self._total(), by=by)

    def _is_place_or_fishery(self, header: Header) -> bool:
        spelt = spellings_of(self.contract.kind) | {n: spellings_of("estimates")[n] for n in ERRORS}
        if any(header.key in keys for keys in spelt.values()):
            return False
        if header.position == 0 and header.key in shared("across")["row_numbers"]:
            return False
        if labels.series_in(header.text) is not None:
            quantities = {(labels.series_in(h.text) or {}).get("quantity") for h in self.free}
            is_harvest = self.figure == "harvest" and not quantities & {"escapement", "total_run"}
            return is_harvest and is_among(header.text, shared("across")["also_fisheries"])
        return labels.is_name(header.text) and not labels.is_total(header.text)

    def _one_figure(self, named: list[Header]) -> Wide | None:
        """The one column that is a total, or else is named for the figure."""
        words = set(shared("across")["figure_words"].get(self.contract.kind, ()))
        found = self._totals() or [h for h in named if words & labels.words_in(h.text)]
        if len(found) > 1:
            raise self._which_figure(f"{len(found)} columns can give the {self.figure}", found)
        return Wide(others={found[0]: {}}) if found else None

    def _without_sums(self, named: list[Header]) -> list[Header]:
        """Without any column that is the sum of those just before it, whatever its header says."""
        kept: dict[Header, pl.Series] = {}
        for header in named:
            own = self.numbers(header).fill_null(0)
            nearest = list(reversed(kept.values()))[:_MOST_SUMMED]
            sums = list(accumulate(nearest))[1:] if (own > 0).sum() >= 3 else []
            is_copy = any((own == other).all() for other in nearest)
            if not is_copy and any(((own - total).abs() <= 0.5).all() for total in sums):
                self.reading.say(f"{header} is the sum of the columns before it, and is not used.")
            else:
                kept[header] = own
        return list(kept)


def error_columns(figures: list[Header], table: Table) -> dict[Header, dict[str, Header]]:
    """The `se` or `cv` column of each column of figures: named after it, or just to its right."""
    found: dict[Header, dict[str, Header]] = {header: {} for header in figures}
    by_key = {key: header for header in figures for key in keys_of(header.text)}
    by_position = {header.position: header for header in figures}
    for header in table.headers:
        for name in ERRORS:
            stem = re.sub(f"^{name}|{name}$", "", header.key.removesuffix("pct"))
            is_bare = header_key(header.own).removesuffix("pct") in spellings_of("estimates")[name]
            owner = by_key.get(stem) if stem and stem != header.key else None
            if owner := owner or (by_position.get(header.position - 1) if is_bare else None):
                found[owner].setdefault(name, header)
    return found
