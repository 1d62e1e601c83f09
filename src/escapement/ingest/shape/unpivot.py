"""Turn a wide table's columns of figures into rows."""

import polars as pl
from polars import col

from escapement.ingest.cells import TEXT, each
from escapement.ingest.contract import Contract
from escapement.ingest.parse.ages import parse_age, shown_notation, total_age
from escapement.ingest.parse.numbers import Mark, numbers_in
from escapement.ingest.parse.values import without_missing
from escapement.ingest.reading import Reading
from escapement.ingest.shape.headers import Header
from escapement.ingest.shape.totals import agrees
from escapement.ingest.shape.wide import Gives, Wide
from escapement.ingest.words import is_empty

# A total age with this share of the fish, or present in this share of broods, is never absent.
_MAIN_SHARE, _USUAL_PRESENCE = 0.1, 0.8


def unpivot(
    cells: pl.DataFrame,
    text: pl.DataFrame,
    wide: Wide,
    errors: dict[Header, dict[str, Header]],
    contract: Contract,
    mark: Mark,
    reading: Reading,
) -> pl.DataFrame:
    """A row for each cell. `text` holds the other columns of the same rows as `cells`."""
    figure = str(contract.figure)

    def rows_of(header: Header, gives: Gives) -> pl.DataFrame:
        own = {name: cells[other.name] for name, other in errors.get(header, {}).items()}
        figures = without_missing(cells[header.name])
        return text.with_columns(
            **{name: pl.lit(value, TEXT) for name, value in gives.items()},
            **{name: error for name, error in own.items() if name in contract.inputs},
            **{figure: figures},
            written=cells[header.name],
            number=numbers_in(figures, mark, takes_percent=True),
            source_column=pl.lit(str(header), TEXT),
        )

    frames = [rows_of(header, gives) for header, gives in wide.others.items()]
    if wide.parts:
        parts = pl.concat([rows_of(*column) for column in wide.parts.items()], how="diagonal")
        first = next(iter(wide.parts.values()))
        common = {"quantity": first["quantity"]} if "quantity" in first else {}
        total = rows_of(wide.total, common) if wide.total else None
        frames += _with_total(parts, total, wide, contract, reading)
    rows = pl.concat(frames, how="diagonal").sort("source_row", maintain_order=True)
    rows = rows.with_columns(pl.coalesce(figure, "written")).drop("number", "written")
    if wide.by in ("year", "date") and {"year", "date"} <= set(rows.columns):
        rows = rows.with_columns(takes_year=True)
    if wide.shares == 100:
        rows = rows.with_columns(multiplier=pl.lit("0.01", TEXT))
    if "shift" in rows.columns:
        shift = (
            col("shift").cast(pl.String).cast(pl.Float64, strict=False).cast(pl.Int64, strict=False)
        )
        hour = col("time").cast(pl.String).str.strip_suffix(":00").cast(pl.Int64)
        time = pl.format("{}:00", (shift - 1) * len(wide.parts) + hour)
        rows = rows.with_columns(time=time.fill_null("no shift").cast(TEXT)).drop("shift")
    return rows


def _with_total(
    parts: pl.DataFrame,
    total: pl.DataFrame | None,
    wide: Wide,
    contract: Contract,
    reading: Reading,
) -> list[pl.DataFrame]:
    """The parts that are data, and the printed totals that say more than their parts do."""
    figure = str(contract.figure)
    is_brood = "quantity" in parts.columns and (parts["quantity"] == "recruits").any()
    if wide.by == "age" and is_brood:
        parts = _returned(parts, total, figure, reading)
    elif wide.by == "age":
        is_unsampled = (col("number").sum() == 0) & (col("number").count() == col(figure).count())
        is_unsampled = is_unsampled.over("source_row") & col(figure).is_not_null()
        if figure == "harvest":  # No harvest is data, unless the total says there was some.
            taken = [] if total is None else total.filter(col("number") > 0)["source_row"].to_list()
            is_unsampled &= col("source_row").is_in(taken)
        unsampled = parts.filter(is_unsampled).unique("source_row", maintain_order=True)
        reading.remark("ages_were_sampled", unsampled, "0", "age")
        parts = parts.filter(~col("source_row").is_in(unsampled["source_row"].implode()))
        if figure == "n_fish":
            parts = parts.filter(col("number").ne_missing(0))
    if total is None:
        return [parts]
    given = parts.drop_nulls(figure)
    sums = given.group_by("source_row").agg(parts=col("number").sum(), n_parts=pl.len())
    judged = total.join(sums, on="source_row", how="left", maintain_order="left")
    differs = judged.filter(~agrees(col("number"), col("parts"), col("n_parts")))
    sum_of_parts = pl.format("{}, against {}", figure, col("parts").round(2))
    reading.remark("printed_total_agrees", differs, sum_of_parts, str(wide.total))
    if wide.by not in ("age", "site", "fishery", "size_class", "date", "stat_week"):
        return [parts]

    def beside(totals: pl.DataFrame) -> pl.Expr:
        return col("source_row").is_in(totals["source_row"].implode())

    kept = judged.filter(col("parts").is_null() & (col("number") > 0))
    is_idle = col(figure).is_null() & beside(kept)
    if contract.kind != "counts" and not is_brood:  # A count's total is the sum of those made.
        met = judged.filter(agrees(col("number"), col("parts"), col("n_parts")))
        is_idle |= is_empty(parts["written"]) & beside(met)
    if contract.tally:
        kept = pl.concat(
            [kept, differs.with_columns(pl.lit("all", TEXT).alias(wide.by))], how="diagonal"
        )
    elif contract.kind == "estimates" and wide.by != "site" and not is_brood:
        has_gap = beside(parts.filter(col(figure).is_null()))
        kept = pl.concat([kept, differs.filter(has_gap, col("number") > col("parts"))])
    return [parts.filter(~is_idle), kept.drop("parts", "n_parts")]


def _returned(
    parts: pl.DataFrame, total: pl.DataFrame | None, figure: str, reading: Reading
) -> pl.DataFrame:
    """A brood table's cells, without zeros for run years outside those that it observed."""
    notation, _ = shown_notation(dict.fromkeys(parts["age"].unique().cast(pl.String), 1))
    if "age_notation" in parts.columns:
        notation = parts["age_notation"].first()  # type: ignore[assignment]

    def years_old(text: str) -> int | None:
        age = parse_age(text, notation)
        return total_age(age.age) if age and age.age else None

    year = "brood_year" if "brood_year" in parts.columns else "year"
    if year not in parts.columns:
        return parts
    ages = each(parts["age"], years_old, pl.Int64)
    rows = parts.with_columns(run_year=numbers_in(parts[year], "point") + ages)
    is_seen, by = col("number") > 0, ["age", *(["stock"] if "stock" in rows.columns else [])]
    stock = col("stock") if "stock" in rows.columns else col("quantity")
    first, last = (
        f(col("run_year").filter(is_seen)).over(stock) for f in (pl.Expr.min, pl.Expr.max)
    )
    rows = rows.with_columns(is_early=col("run_year") < first, is_late=col("run_year") > last)
    is_inside = ~(col("is_early") | col("is_late"))
    rows = rows.with_columns(
        is_main=col("number").sum().over(by) >= _MAIN_SHARE * col("number").sum().over(stock),
        is_usual=is_seen.filter(is_inside).mean().over(by) >= _USUAL_PRESENCE,
    )
    is_zero = col("number") == 0
    is_unreturned = is_zero & (
        col("is_late") & (col("is_late") & (col("is_main") | col("is_usual"))).any().over(stock)
        | col("is_early") & (col("is_early") & is_zero & col("is_main")).any().over(stock)
    ).fill_null(False)
    rows = rows.with_columns(is_unreturned=is_unreturned.fill_null(False))
    reading.remark(
        "age_has_returned", rows.filter("is_unreturned"), pl.format("0 at age {}", "age")
    )
    if total is not None:  # Where a brood's ages make up its printed total, its blanks are zeros.
        printed = total.select("source_row", printed="number")
        rows = rows.join(printed, on="source_row", how="left", maintain_order="left")
        summed = (col("number").sum().over("source_row"), pl.len().over("source_row"))
        is_none = is_inside & is_empty(rows["written"]) & agrees(col("printed"), *summed)
        rows = rows.with_columns(pl.when(is_none).then(pl.lit("0")).otherwise(figure).alias(figure))
    is_idle = col(figure).is_null() & ~is_inside.fill_null(False)
    return rows.filter(~col("is_unreturned"), ~is_idle).select(parts.columns)
