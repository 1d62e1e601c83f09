"""Turn a table's text into typed rows, with each original beside its value."""

import polars as pl
from polars import col

from escapement.ingest.cells import TEXT, each, matches, per_value
from escapement.ingest.contract import Column, Contract
from escapement.ingest.layout import Layout
from escapement.ingest.parse import fish
from escapement.ingest.parse.age_column import read_ages
from escapement.ingest.parse.cell import parser_of
from escapement.ingest.parse.date_column import read_dates
from escapement.ingest.parse.numbers import Mark, numbers_in
from escapement.ingest.parse.values import code_key, with_value, without_missing
from escapement.ingest.reading import Reading
from escapement.ingest.shape.text import Text
from escapement.ingest.shape.units import converted
from escapement.names import slug, stock_name

# Models leave figures such as 9.8e-09 where they mean none.
_DUST = 1e-5
_SHARES = ("proportion", "cv", "sampling_fraction", "subsample_fraction")
_BLANKS = {
    "sex": r"^(u|x|ukn|undetermined|indiscernible|not observed|[mf]?\?+|-1|-?99+"
    r"|both|all|total|combined)$",
    "freshwater_age": r"^(-1|-?9+|x|r)$",
    "saltwater_age": r"^(-1|-?9+|x|r)$",
    "time": r"^all\b",
}


def clean(text: Text, contract: Contract, layout: Layout, reading: Reading) -> pl.DataFrame:
    """Each given column, `NAME_text` with its original, and `NAME_unreadable` where that failed."""
    names = [name for name in contract.inputs if name in text.rows.columns]
    rows = text.rows.with_columns(col(name).alias(f"{name}_text") for name in names)
    codes = {n: c for n, c in layout.codes.items() if n in names and n not in layout.constants}
    if "sex" in text.headers and "sex" not in {*codes, *layout.constants}:
        codes["sex"] = fish.sex_codes(rows, text.headers["sex"], reading)
    for name in names:
        column = contract.inputs[name]
        cells = _meant(rows[name], codes.get(name, {}), layout.missing)
        if name == "sex" and "blank" in codes.get(name, {}):
            cells = fish.only_where_measured(cells, rows)
        cells = without_missing(cells, is_free_text=column.type in ("text", "label"))
        if name in _BLANKS and (is_blank := matches(cells, _BLANKS[name])).any():
            cells = pl.select(pl.when(~is_blank).then(cells).alias(name)).to_series()
        rows = rows.with_columns(cells)
        if column.type not in ("date", "age"):
            mark = "point" if name in layout.constants else text.mark
            rows = with_value(rows, name, _parsed(cells, name, column, mark))
        if column.unit:
            header = None if name in layout.constants else text.headers.get(name)
            values = converted(rows[name], column.unit, header, layout, reading)
            is_converted = rows[f"{name}_text"].is_not_null() & ~matches(cells, "%$")
            rows = rows.with_columns(values.zip_with(is_converted, rows[name]))
    for name in names:  # These depend on the year, the order and the notation.
        if contract.inputs[name].type == "date":
            rows = read_dates(rows, name, contract, reading)
    rows = _with_stock_and_year(rows, contract, reading)
    rows = read_ages(rows, contract, reading)
    rows = _with_figures(rows, contract)
    if contract.is_fish:
        rows = fish.read_lengths(rows, text.headers, reading)
    if "marked" in contract.inputs and "tag" in contract.inputs:
        rows = fish.read_tags(rows, contract, reading)
    if layout.sites_add and contract.kind == "estimates":
        rows = _over_sites(rows, reading)
    return rows


def _meant(cells: pl.Series, codes: dict[str, str], missing: list[str]) -> pl.Series:
    """Each code as its meaning. `blank` stands for empty cells, and `other` for unlisted codes."""
    if not (codes or missing):
        return cells
    meanings = dict.fromkeys(map(code_key, missing), "") | {
        code_key(c): m for c, m in codes.items()
    }
    other = meanings.pop("other", None)
    meant = each(cells, lambda t: meanings.get(code_key(t), t if other is None else other) or None)
    if blank := meanings.get("blank"):
        return (
            pl.select(pl.when(cells.is_null()).then(pl.lit(blank, TEXT)).otherwise(meant))
            .to_series()
            .alias(cells.name)
        )
    return meant


def _parsed(cells: pl.Series, name: str, column: Column, mark: Mark) -> pl.Series:
    if column.type == "number":
        return numbers_in(cells, mark, takes_percent=name in _SHARES)
    if column.type == "integer":
        numbers = numbers_in(cells, mark)
        return pl.select(
            pl.when(numbers % 1 == 0).then(numbers).cast(pl.Int32, strict=False)
        ).to_series()
    if column.type == "text" and not column.codes:
        return cells
    return each(cells, parser_of(column), pl.Boolean if column.type == "boolean" else pl.String)


def _with_stock_and_year(rows: pl.DataFrame, contract: Contract, reading: Reading) -> pl.DataFrame:
    absent = {"stock": TEXT, "year": pl.Int32()}
    rows = rows.with_columns(
        pl.lit(None, t).alias(n) for n, t in absent.items() if n not in rows.columns
    )
    if {"site", "species"} <= set(rows.columns) and rows["stock"].has_nulls():
        pairs = rows.select(pl.concat_str("species", "site", separator=" ")).to_series()
        rows = rows.with_columns(stock=pl.coalesce("stock", each(pairs, _stock_of)))
        reading.origins.setdefault("stock", "the site and the species")
    rows = rows.with_columns(each(rows["stock"], stock_name))
    if "date" in rows.columns:
        rows = rows.with_columns(year=pl.coalesce("year", col("date").dt.year()))
        if contract.is_fish and "year_text" not in rows.columns:
            rows = fish.in_the_one_year(rows, reading)
    if "brood_year" in contract.inputs and "quantity" in rows.columns:
        brood_year = col("brood_year") if "brood_year" in rows.columns else pl.lit(None, pl.Int32)
        is_brood = col("quantity") == "recruits"
        # A brood's spawners are the escapement of its brood year.
        is_spawners = (col("quantity") == "escapement") & col("year").is_null()
        is_spawners &= col("age").is_null() if "age" in rows.columns else True
        rows = rows.with_columns(
            year=pl.coalesce("year", pl.when(is_brood | is_spawners).then(brood_year)),
            brood_year=pl.when(~is_spawners).then(
                pl.coalesce(brood_year, pl.when(is_brood).then("year"))
            ),
        )
    return rows


def _stock_of(species_and_site: str) -> str:
    species, site = species_and_site.split(" ", 1)
    return slug(site) if species in slug(site).split("-")[1:] else slug(f"{site} {species}")


def _with_figures(rows: pl.DataFrame, contract: Contract) -> pl.DataFrame:
    """Figures in fish or as proportions, and their standard errors."""
    name = contract.figure
    if name is None or name not in rows.columns:
        return rows
    if "multiplier" in rows.columns:
        is_percent = per_value(rows[f"{name}_text"], lambda texts: texts.str.ends_with("%"))
        scale = pl.when(is_percent).then(1.0).otherwise(col("multiplier").fill_null(1.0))
        rows = rows.with_columns(col(n) * scale for n in (name, "se") if n in rows.columns)
    if name != "proportion":
        rows = rows.with_columns(
            pl.when(col(name).abs() < _DUST).then(0.0).otherwise(name).alias(name)
        )
    if "cv" in rows.columns:
        given = [col("se")] if "se" in rows.columns else []
        rows = rows.with_columns(se=pl.coalesce(*given, col("cv") * col(name)))
    return rows


def _over_sites(rows: pl.DataFrame, reading: Reading) -> pl.DataFrame:
    """One estimate for each stock and year: the sum of its sites, which the layout says add up."""
    keys = [name for name in ("stock", "year", "quantity") if name in rows.columns]
    if "site" not in rows.columns or "estimate_unreadable" in rows.columns:
        return rows
    if (
        not rows.select(keys).is_duplicated().any()
        or rows.select(*keys, "site").is_duplicated().any()
    ):
        return rows
    known = col("estimate").count().over(keys)
    summed = rows.with_columns(
        estimate=pl.when(known > 0).then(col("estimate").sum().over(keys)),
        about=pl.format("{} of {} sites", known, pl.len().over(keys)),
    ).unique(keys, keep="first", maintain_order=True)
    reading.remark("estimate_is_of_one_site", summed, col("about"), "estimate")
    return summed.drop("about", "site", "estimate_text", "se", strict=False)
