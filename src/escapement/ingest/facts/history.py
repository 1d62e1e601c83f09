"""Facts that compare a new year with the years of its stock that are already loaded."""

import polars as pl
from polars import col

from escapement.database import quote
from escapement.ingest.cells import or_null
from escapement.ingest.contract import contract_of
from escapement.ingest.facts import Fact, at_first_row, present
from escapement.ledger.in_force import InForce

_YEAR = ["stock", "year"]
_FEWEST_FISH = 20
_FEWEST_YEARS = 3
_CLEAR = 3  # Standard errors.


def _length_against_history(rows: pl.DataFrame, loaded: InForce) -> pl.Series | None:
    query = f"""
        select stock, median(length_mm) as usual
        from loaded group by all having count(length_mm) >= {_FEWEST_FISH}
    """
    history = loaded.other_years(rows, query)
    if history is None:
        return None
    years = rows.group_by(_YEAR).agg(col("length_mm").median()).join(history, on="stock")
    return at_first_row(rows, years.with_columns(value=col("length_mm") / col("usual")), _YEAR)


def _unit_is_new(rows: pl.DataFrame, loaded: InForce) -> pl.Series | None:
    if not rows["is_unit_guessed"].any():
        return None
    query = """
        select stock, not bool_or(length_unit = 'cm') as value
        from loaded where length_mm is not null group by all
    """
    history = loaded.other_years(rows, query)
    if history is None:
        return None
    return at_first_row(
        rows, history.with_columns(is_unit_guessed=True), ["stock", "is_unit_guessed"]
    )


def _sexes_look_swapped(rows: pl.DataFrame, loaded: InForce) -> pl.Series | None:
    """Whether the commoner sex has changed, or the longer or older one, beyond doubt."""
    traits = {"length": "length_mm", "age": "saltwater_age"}
    sums = ", ".join(
        f"avg({c}) filter (sex = '{s}') as {t}_{s}, var_samp({c}) filter (sex = '{s}') "
        f"/ count({c}) filter (sex = '{s}') as {t}_{s}_var"
        for t, c in traits.items()
        for s in "FM"
    )
    query = f"""
        select stock, sum(n_fish) as n, sum(if(sex = 'F', n_fish, 0)) / n as female, {sums}
        from loaded where sex is not null group by all having n >= {_FEWEST_FISH}
    """
    history = loaded.other_years(rows, query)
    if history is None:
        return None
    sexed = rows.select(
        *_YEAR, "sex", "n_fish", *(or_null(rows, c, pl.Float64) for c in traits.values())
    )
    of = {(t, s): col(c).filter(col("sex") == s) for t, c in traits.items() for s in "FM"}
    years = (
        sexed.drop_nulls("sex")
        .group_by(_YEAR)
        .agg(
            *(value.mean().alias(f"{t}_{s}") for (t, s), value in of.items()),
            *((value.var() / value.count()).alias(f"{t}_{s}_var") for (t, s), value in of.items()),
            n=col("n_fish").sum(),
            female=col("n_fish").filter(col("sex") == "F").sum() / col("n_fish").sum(),
        )
    )
    years = years.filter(col("n") >= _FEWEST_FISH).join(history, on="stock", suffix="_was")

    def contrast(trait: str, when: str) -> pl.Expr:
        error = (col(f"{trait}_F_var{when}") + col(f"{trait}_M_var{when}")).sqrt()
        return ((col(f"{trait}_F{when}") - col(f"{trait}_M{when}")) / error).fill_nan(0)

    now, was = col("female"), col("female_was")
    change = (now - was).abs()
    is_clear = change > _CLEAR * (was * (1 - was) * (1 / col("n") + 1 / col("n_was"))).sqrt()
    signs = [is_clear & (change > 0.2) & ((now - 0.5) * (was - 0.5) < 0)]
    for trait in traits:
        own, earlier = contrast(trait, ""), contrast(trait, "_was")
        signs.append((own * earlier < 0) & (own.abs() > _CLEAR) & (earlier.abs() > _CLEAR))
    return at_first_row(rows, years.with_columns(value=pl.any_horizontal(signs)), _YEAR)


def _days_outside_season(rows: pl.DataFrame, loaded: InForce) -> pl.Series:
    """Days from the middle half of the stock's dates, in other years or else in this file."""
    query = f"""
        select stock, quantile_disc(date - make_date(year, 1, 1), 0.25) as early,
            quantile_disc(date - make_date(year, 1, 1), 0.75) as late
        from loaded group by all having count(date) >= {_FEWEST_FISH}
    """
    dated = rows.select(*_YEAR, "date")
    day = (col("date").dt.year() - col("year")) * 365 + col("date").dt.ordinal_day() - 1
    days = dated.select("stock", day=day.cast(pl.Int64))
    seasons = days.group_by("stock").agg(
        early=col("day").quantile(0.25), late=col("day").quantile(0.75)
    )
    if (history := loaded.other_years(rows, query)) is not None:
        seasons = pl.concat([history, seasons], how="vertical_relaxed").unique(
            "stock", keep="first"
        )
    days = days.join(seasons, on="stock", how="left", maintain_order="left")
    return days.select(
        pl.max_horizontal(col("early") - col("day"), col("day") - col("late")).cast(
            pl.Int32, strict=False
        )
    ).to_series()


def _figure_against_history(rows: pl.DataFrame, loaded: InForce) -> pl.Series | None:
    """A year's peak figure as a multiple of the nearest in the range of other years' peaks."""
    contract = contract_of(loaded.kind)
    figure, keys = str(contract.figure), ["stock", *present(rows, *contract.slice)]
    listed = ", ".join(map(quote, keys))
    query = f"""
        select {listed}, min(peak) as least, max(peak) as most
        from (select {listed}, year, max({quote(figure)}) as peak from loaded group by all)
        where peak > 0 group by all having count(*) >= {_FEWEST_YEARS}
    """
    history = loaded.other_years(rows, query)
    if history is None:
        return None
    peaks = rows.group_by(*keys, "year").agg(peak=col(figure).max()).filter(col("peak") > 0)
    peaks = peaks.join(history, on=keys, nulls_equal=True)
    ratio = col("peak") / col("peak").clip(col("least"), col("most"))
    return at_first_row(rows, peaks.with_columns(value=ratio), [*keys, "year"])


FACTS = {
    "length_against_history": Fact(_length_against_history, "length", ("length_mm",)),
    "unit_is_new": Fact(_unit_is_new, "length", ("is_unit_guessed",)),
    "sexes_look_swapped": Fact(_sexes_look_swapped, "sex", ("sex",)),
    "days_outside_season": Fact(_days_outside_season, "date", ("date",)),
    "month_of_date": Fact(lambda rows, _: rows["date"].dt.month(), "date", ("date",)),
} | {
    f"{figure}_against_history": Fact(_figure_against_history, figure, (figure,))
    for figure in ("count", "harvest", "estimate")
}
