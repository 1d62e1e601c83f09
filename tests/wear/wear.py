"""What happens to real files. Each function yields (what was done, the worn table).

Wear falls where it matters: in a year's largest figure, its busiest week, its largest site.
"""

import polars as pl

_TOTALS = {"site": "Total", "fishery": "Total", "size_class": "all", "sex": "All"}
_STRAYS = {"site": "Far Slough", "fishery": "Test Net", "size_class": "unknown", "gear": "gillnet"}


def _in_year(table, year):
    return table.rows.with_row_index().filter(pl.col("year") == year)


def _fish(table):
    return pl.col(table.figure) if table.figure else pl.int_range(pl.len()) * 0 + 1


def _week(table):
    if "stat_week" in table.rows.columns:
        return pl.col("stat_week")
    return pl.col("date").dt.strftime("%U").cast(int) if "date" in table.rows.columns else None


def _largest(table, year, column):
    """The value of a column, or of an expression, that holds most of a year's fish."""
    sums = _in_year(table, year).group_by(key=column).agg(fish=_fish(table).sum())
    return sums.sort("fish", "key")["key"][-1]


def _set(table, where, **values):
    changed = {
        column: pl.when(where).then(pl.lit(value, str)).otherwise(pl.col(column).cast(str))
        for column, value in values.items()
    }
    return table.having(table.rows.with_row_index().with_columns(**changed).drop("index"))


def _without(table, where):
    return table.having(table.rows.with_row_index().remove(where).drop("index"))


def _added(table, rows):
    return table.having(pl.concat([table.rows, rows], how="diagonal_relaxed"))


def _parts(table, year):
    """Each label, with a filter for the rows of its largest value in the year."""
    for label in table.labels:
        value = _largest(table, year, label)
        yield label, value, (pl.col("year") == year) & (pl.col(label) == value)


def blank_a_cell(table, year, rng):
    row = pl.col("index") == _largest(table, year, "index")
    for column in [c for c in table.rows.columns if c not in ("stock", "year")][:8]:
        text = rng.choice(["", "ND"]) if column == table.figure else ""
        yield f"blank {column}", _set(table, row, **{column: text or None})


def drop_a_row(table, year, rng):
    row = pl.col("index") == _largest(table, year, "index")
    if table.kind == "asl":  # A scale is lost. Nothing could show that a whole tally was.
        fewer = pl.col("n_fish") - row.cast(int)
        yield "drop a row", table.having(table.rows.with_row_index().with_columns(fewer)[:, 1:])
    else:
        yield "drop a row", _without(table, row)


def drop_a_week(table, year, rng):
    if (week := _week(table)) is not None:
        busiest = (pl.col("year") == year) & (week == _largest(table, year, week))
        yield "drop a week", _without(table, busiest)


def drop_a_part(table, year, rng):
    for label, _, own in _parts(table, year):
        yield f"drop a {label}", _without(table, own)


def drop_a_year(table, year, rng):
    yield "drop a year", _without(table, pl.col("year") == year)


def add_a_total(table, year, rng):
    for label in table.labels:
        if table.figure and label in _TOTALS:
            rest = [c for c in table.rows.columns if c not in (label, table.figure)]
            sums = _in_year(table, year).group_by(rest, maintain_order=True)
            totals = sums.agg(pl.col(table.figure).sum(), pl.lit(_TOTALS[label]).alias(label))
            yield f"add a total over {label}", _added(table, totals)


def add_a_stray_fish(table, year, rng):
    row = _in_year(table, year).filter(index=_largest(table, year, "index")).drop("index")
    if table.figure not in (None, "count", "harvest", "n_fish") or table.kind == "genotypes":
        return
    fish = row.with_columns(pl.lit(1).alias(table.figure)) if table.figure else row
    for label in table.labels:
        if label in _STRAYS:
            stray = fish.with_columns(pl.lit(_STRAYS[label]).alias(label))
            yield f"add a fish of another {label}", _added(table, stray)
    if _week(table) is not None:
        yield "add an undated fish", _added(table, fish.drop("date", "stat_week", strict=False))


def respell_a_label(table, year, rng):
    for label, value, own in _parts(table, year):
        if label != "sex":
            spellings = [value.upper() + ".", value[:-2] + value[-1], value + " R"]
            yield f"respell a {label}", _set(table, own, **{label: rng.choice(spellings)})


def split_a_site(table, year, rng):
    for label, value, own in _parts(table, year):
        if label == "site" and table.figure and table.kind != "zooplankton":
            fish, whole = pl.col(table.figure), table.rows.filter(own)
            upper = whole.with_columns(fish // 2, site=pl.lit(f"Upper {value}"))
            lower = whole.with_columns(fish - fish // 2, site=pl.lit(f"Lower {value}"))
            yield "split a site", _added(_without(table, own), pl.concat([upper, lower]))


def stop_in_mid_season(table, year, rng):
    if (week := _week(table)) is not None:
        last = table.rows["year"].max()
        later = (pl.col("year") == last) & (week > _largest(table, last, week))
        yield "stop in mid-season", _without(table, later)


def write_it_wide(table, year, rng):
    if table.across:
        largest = pl.col("index") == _largest(table, year, "index")
        blanked = _set(table, largest, **{table.figure: "ND"})
        for name, long in (("write it wide", table), ("write it wide, with ND", blanked)):
            yield name, table.having(long.rows.pivot(table.across, values=table.figure))


WEAR = [
    blank_a_cell,
    drop_a_row,
    drop_a_week,
    drop_a_part,
    drop_a_year,
    add_a_total,
    add_a_stray_fish,
    respell_a_label,
    split_a_site,
    stop_in_mid_season,
    write_it_wide,
]
