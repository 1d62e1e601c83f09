"""Read what field sheets say of a fish: its sex, its lengths and its tag."""

import polars as pl
from polars import col

from escapement.ingest.cells import TEXT, distinct, matches, or_null, per_row, per_value
from escapement.ingest.contract import Contract
from escapement.ingest.parse.values import code_key
from escapement.ingest.reading import Reading
from escapement.ingest.shape.headers import Header, is_among, sex_legend_in, spellings_of, unit_in

LENGTH_TYPES = ("mef", "fork", "poh", "caf")
MARKS = ("tag", "batch_mark", "release_stratum", "tag_status")
MM_PER_UNIT = {"mm": 1.0, "cm": 10.0, "in": 25.4}

# Bounds on a sample's median length, as written. Between the first two it can be inches or cm.
_LEAST_INCHES, _LEAST_CM, _LEAST_MM = 10, 46, 150
_FEW_LENGTHS = 5

_UNMARKED = r"no|none|nil|false|no ?(tag|mark|clip)|(not |un)(tagged|marked|clipped)"
_NO_TAG = rf"^({_UNMARKED}|n\.?/?t\.?\??|cwt|dropped|escaped|0+)$"
_NO_MARK = {"batch_mark": rf"^({_UNMARKED}|0)$", "release_stratum": rf"^({_UNMARKED})$"}
_UNREAD_TAG = r"^(lost|tag (lost|loss)|lost tag|shed|tag scar|unreadable|illegible|yes|true)$"


def sex_codes(rows: pl.DataFrame, header: Header, reading: Reading) -> dict[str, str]:
    """What the numbers in a sex column mean. Agencies differ, so it is never guessed."""
    legend, cells = sex_legend_in(header), rows["sex"]
    is_numbered = matches(cells, r"^0?[0-2](\.0)?$")
    if (
        not legend
        and is_numbered.sum() > 0.05 * cells.count()
        and is_numbered.sum() > (cells.count() > 3)
    ):
        numbers = sorted({code_key(text) for text in distinct(cells.filter(is_numbered))})
        second = numbers[1] if len(numbers) > 1 else "blank"
        raise reading.refusal(
            f"sex is coded {' and '.join(numbers)}, with no legend. Say what the codes mean, with "
            f"--set sex_codes={numbers[0]}=M,{second}=F or "
            f"--set sex_codes={numbers[0]}=F,{second}=M.",
            "sex",
        )
    if legend:
        reading.say(f"its legend gives the sexes: {', '.join(map('='.join, legend.items()))}.")
    if zero := legend.get("0"):
        blanks = rows.filter(cells.is_null() & _is_measured(rows))
        if blanks.height > matches(cells, f"^(0|{zero})").sum():
            reading.remark(
                "sex_is_written", blanks.head(1), f"{zero} in {blanks.height} rows", "sex"
            )
            return legend | {"blank": zero}
    return legend


def _is_measured(rows: pl.DataFrame) -> pl.Expr:
    names = [n for n in rows.columns if n.endswith("length_text") or n == "age_text"]
    return pl.any_horizontal(col(n).is_not_null() for n in names) if names else pl.lit(True)


def only_where_measured(sexes: pl.Series, rows: pl.DataFrame) -> pl.Series:
    """A blank stands for a sex only where someone looked at the fish."""
    is_seen = col("sex_text").is_not_null() | _is_measured(rows)
    return rows.select(pl.when(is_seen).then(sexes).alias("sex")).to_series()


def in_the_one_year(rows: pl.DataFrame, reading: Reading) -> pl.DataFrame:
    """Undated fish take the year of a table that covers only one."""
    years = rows["year"].drop_nulls()
    if not len(years) or not rows["year"].has_nulls():
        return rows
    year = years.mode().min()
    if (years == year).sum() < 0.95 * len(years):
        return rows
    rows = rows.with_columns(is_undated=col("year").is_null(), year=col("year").fill_null(year))
    reading.remark("fish_is_dated", rows.filter("is_undated"), col("date_text"), "date")
    return rows.drop("is_undated")


def read_lengths(rows: pl.DataFrame, headers: dict[str, Header], reading: Reading) -> pl.DataFrame:
    """One length and its type for each fish, mid-eye if it was taken, and its other lengths."""
    typed = [kind for kind in LENGTH_TYPES if f"{kind}_length" in rows.columns]
    if "length" not in rows.columns and len(typed) == 1 and "length_type" in rows.columns:
        own = f"{typed.pop()}_length"  # The type that is stated wins over the header's.
        rows = rows.rename({c: c.replace(own, "length") for c in rows.columns if c.startswith(own)})
        headers, reading.origins["length"] = headers | {"length": headers[own]}, str(headers[own])
    if "length" in rows.columns and "length_type" not in rows.columns:
        rows = _with_type_of_header(rows, headers.get("length"), typed, reading)
    names = [
        name
        for name in ["mef_length", "length", *(f"{t}_length" for t in LENGTH_TYPES[1:])]
        if name in rows.columns
    ]
    if not names:
        return rows
    for name in names:
        unit = _units(rows, name, headers.get(name), reading)
        factor = per_value(
            unit, lambda units: units.replace_strict(MM_PER_UNIT, return_dtype=pl.Float64)
        )
        rows = rows.with_columns(
            (col(name) * factor).round(6).alias(f"{name}_mm"), unit.alias(f"{name}_in")
        )
        if name == names[0] and "length_unit" not in rows.columns:
            is_labelled = name in headers and unit_in(headers[name]) is not None
            rows = rows.with_columns(is_unit_guessed=(unit != "mm") & (not is_labelled))
    if names == ["length"]:
        return rows.with_columns(length_unit="length_in").drop("length_in")
    return _with_main_length(rows, names, reading)


def _with_type_of_header(
    rows: pl.DataFrame, header: Header | None, typed: list[str], reading: Reading
) -> pl.DataFrame:
    for kind in LENGTH_TYPES:
        if header and is_among(header.text, spellings_of("asl")[f"{kind}_length"]):
            reading.origins["length_type"] = f"the header of {header}"
            return rows.with_columns(length_type=pl.lit(kind, TEXT))
    if "mef" in typed and (rows["length"] != rows["mef_length"]).any():
        raise reading.refusal(
            "it differs from the mid-eye length beside it. Say what it measures with "
            "--set length_type=fork (or poh, caf), or leave it out with --map length=.",
            "length",
        )
    return rows


def _units(rows: pl.DataFrame, name: str, header: Header | None, reading: Reading) -> pl.Series:
    """Each row's unit: as stated, or else as the header and its stock-year's lengths allow."""
    stated, labelled = or_null(rows, "length_unit"), unit_in(header) if header else None
    measured = rows.select("stock", "year", "source_row", name, stated).filter(
        col("length_unit").is_null(), col(name) > 0
    )
    years = measured.group_by("stock", "year").agg(
        col(name).median(), pl.len(), col("source_row").first()
    )
    overall = dict(measured.group_by("stock").agg(col(name).median()).rows())
    units = {}
    for stock, year, median, n, row in years.sort("source_row").iter_rows():
        median = median if n >= _FEW_LENGTHS else overall[stock]
        unit = "mm" if median >= _LEAST_MM or median < _LEAST_INCHES else labelled
        if unit is None and median < _LEAST_CM:
            raise reading.refusal(
                f"lengths near {median:g} can be centimetres or inches. Say which with "
                "--set length_unit=cm or --set length_unit=in.",
                name,
            )
        unit = units[stock, year] = unit or "cm"
        if unit != (labelled or "mm") and median >= _LEAST_INCHES:
            first = rows.filter(source_row=row).head(1)
            reading.remark("length_unit_is_stated", first, f"{median:g} {unit}", name)
    if units:
        reading.say(f"{reading.origins[name]} is in {' and '.join(sorted(set(units.values())))}.")
    shown = pl.repeat("mm", rows.height, dtype=TEXT, eager=True)
    if set(units.values()) - {"mm"}:
        samples = rows.select("stock", "year")
        shown = per_row(samples, lambda *key: (units.get(key, "mm"),), {name: pl.String})[name]
    return rows.select(pl.coalesce(stated, shown)).to_series()


def _with_main_length(rows: pl.DataFrame, names: list[str], reading: Reading) -> pl.DataFrame:
    def type_of(name: str) -> pl.Expr:
        own = or_null(rows, "length_type").fill_null("mef")
        return own if name == "length" else pl.lit(name.removesuffix("_length"), TEXT)

    def main(value: dict[str, pl.Expr]) -> pl.Expr:
        """The value that goes with the first length that is given, or else with any text."""
        chosen = pl.when(False).then(value[names[0]])
        for name in names:
            chosen = chosen.when(col(name) > 0).then(value[name])  # type: ignore[assignment]
        for name in names:
            is_written = col(name).is_not_null() | or_null(rows, f"{name}_unreadable").is_not_null()
            chosen = chosen.when(is_written).then(value[name])  # type: ignore[assignment]
        return chosen.otherwise(value[names[0]])

    suffixes = {
        "": "",
        "_mm": "_mm",
        "_text": "_text",
        "_unit": "_in",
        "_unreadable": "_unreadable",
    }
    chosen = {
        f"length{to}": main({n: or_null(rows, n + own) for n in names})
        for to, own in suffixes.items()
    }
    main_type = main({name: type_of(name) for name in names})
    others = {
        f"{kind}_length_mm": pl.coalesce(
            pl.when((type_of(n) == kind) & (main_type != kind) & (col(n) > 0)).then(f"{n}_mm")
            for n in names
        )
        for kind in LENGTH_TYPES[1:]
    }
    if "length" not in names:
        reading.origins["length"] = " or ".join(reading.origins[name] for name in names)
        reading.origins["length_type"] = "the headers"
    rows = rows.with_columns(**chosen, **others, length_type=main_type)
    return rows.drop(pl.selectors.ends_with("_length_unreadable", "length_in"))


def read_tags(rows: pl.DataFrame, contract: Contract, reading: Reading) -> pl.DataFrame:
    """Tag numbers without the words that stand in their column, and the marks that those show."""
    marked = [or_null(rows, "marked", pl.Boolean)]
    says_none = pl.lit(False)
    for name in _NO_MARK.keys() & set(rows.columns):
        says_none |= matches(rows[name], _NO_MARK[name])
        rows = rows.with_columns(pl.when(~matches(rows[name], _NO_MARK[name])).then(name))
    if "tag" in rows.columns:
        is_untagged, is_lost = (matches(rows["tag"], words) for words in (_NO_TAG, _UNREAD_TAG))
        if matches(rows["tag"], "^[yn]$").sum() > rows["tag"].count() / 2:
            is_untagged |= matches(rows["tag"], "^n$")
            is_lost |= matches(rows["tag"], "^y$")
        if (rows["tag"] == "0").sum() == 1:  # Once, it can be a tag's number.
            is_untagged &= (rows["tag"] != "0").fill_null(False)
        says_none |= is_untagged
        tags = per_value(
            rows["tag"], lambda t: t.str.replace(r"^(\d+)\.0+$|^(.*\d)\?$", "${1}${2}")
        )
        if "tag_prefix" in rows.columns:
            tags = rows.select(
                pl.concat_str(col("tag_prefix").fill_null(""), tags).cast(TEXT)
            ).to_series()
        rows = rows.with_columns(tag=pl.when(~is_untagged & ~is_lost).then(tags))
        marked.append(pl.when(is_lost).then(True))
        if (has_digit := matches(rows["tag"], r"\d")).any():
            words = rows.filter(col("tag").is_not_null() & ~has_digit)
            reading.remark("tag_has_a_digit", words, col("tag_text"), "tag")
        if contract.inputs["marked"].default:
            reading.remark("tag_is_a_number", rows.filter(is_untagged), col("tag_text"), "tag")
    has_mark = pl.any_horizontal(or_null(rows, name).is_not_null() for name in MARKS)
    if "tag" in rows.columns or not contract.inputs["marked"].default:
        marked.append(pl.when(says_none & ~has_mark).then(False))
    return rows.with_columns(marked=pl.coalesce(marked))
