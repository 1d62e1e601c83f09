"""A mixture sample's strata, the catch that weights them, and how well the two agree."""

import numpy as np
import polars as pl
from numpy.typing import NDArray

from escapement.estimators.mixture import pool_weeks
from escapement.fits.caveats import Caveat, note, warning

# The columns that fish and catch share, as a sentence names them.
LABELS = {"week_order": "week", "fishery": "fishery", "site": "site"}
# The share of a catch that may go unsampled before it is noted, and before it is a warning.
NOTED, BORROWED = 0.1, 0.25
# Weights that move a group's share this far, and by this many standard errors, matter.
MIN_SHIFT, MIN_Z = 0.03, 3.3
# Weeks that are too unlike to pool are kept apart, down to strata of this many fish.
FEWEST_FISH = 10


def weekly_strata(fish: pl.DataFrame, min_fish: int) -> list[pl.DataFrame]:
    """The fish of each stratum in order of time. There are none if over a fifth have no week."""
    if fish["stat_week"].null_count() > fish.height / 5:
        return []
    fish = fish.drop_nulls("stat_week").sort("week_order", "individual")
    by_week = dict(fish.group_by("week_order").len().iter_rows())
    return [fish.filter(pl.col("week_order").is_in(w)) for w in pool_weeks(by_week, min_fish)]


def stratified_catch(strata: list[pl.DataFrame], catch: pl.DataFrame) -> pl.DataFrame | None:
    """The dated catch, with its `stratum`, or None if it cannot weight the strata.

    A week with no sample joins the stratum before it, or the first.
    """
    if not strata or not _has(catch, "week_order") or catch["catch"].has_nulls():
        return None
    dated = catch.drop_nulls("week_order")
    starts = np.array([fish["week_order"][0] for fish in strata[1:]])
    dated = dated.with_columns(stratum=np.searchsorted(starts, dated["week_order"], side="right"))
    # Fish were sampled in every stratum, so one with no catch shows that catches are missing.
    return dated if dated.filter(pl.col("catch") > 0)["stratum"].n_unique() == len(strata) else None


def unweighted(fish: pl.DataFrame, catch: pl.DataFrame) -> list[Caveat]:
    """Why a season is one pooled fit. It is a warning if weights were loaded and cannot serve."""
    weeks = fish["stat_week"].drop_nulls().n_unique()
    if weeks and not catch.is_empty() and catch["week_order"].drop_nulls().len():
        text = (
            "Weeks are pooled without weights, as the catch is blank or lacking in some weeks, "
            "or many fish have no week. Complete both."
        )
        return [warning("unweighted_genotypes", text)]
    text = "Weeks are pooled without weights, as weekly catches or fish's weeks are lacking."
    return [note("unweighted_genotypes", text)] if weeks > 1 else []


def representation(
    fish: pl.DataFrame, origins: NDArray[np.float64], groups: pl.Series, catch: pl.DataFrame
) -> list[Caveat]:
    """Where the fish of a stratum are out of proportion to its catch, by week, fishery or site.

    `fish` and `catch` have `stratum`, and `fish` has each one's `weight` in the season.
    `origins` is (fish, groups), the probability of each.
    """
    caveats = []
    for label, name in LABELS.items():
        if not _has(catch, label) or fish[label].null_count() > fish.height / 2:
            continue
        caught = _caught(catch, label)
        caveats += _unsampled(fish, caught, label, name)
        if (shift := _shift(fish, origins, caught, label)).any():
            worst = int(np.abs(shift).argmax())
            share = fish["weight"].to_numpy() @ origins[:, worst]
            way_out = (
                f"Set genetics.min_stratum_fish under {FEWEST_FISH} to keep the weeks apart."
                if name == "week"
                else f"Load each {name} as its own sample."
            )
            text = (
                f"Fish are pooled out of proportion to the catch of each {name}. Weighted by it, "
                f"{groups[worst]} is about {share + shift[worst]:.0%}, not {share:.0%}. {way_out}"
            )
            caveats.append(warning("pooled_unlike_strata", text))
    return caveats


def pools_unlike_weeks(
    fish: pl.DataFrame, origins: NDArray[np.float64], catch: pl.DataFrame
) -> bool:
    """Whether weights by week within the strata would move a share. Arguments are as above."""
    return bool(_shift(fish, origins, _caught(catch, "week_order"), "week_order").any())


def _caught(catch: pl.DataFrame, label: str) -> pl.DataFrame:
    return catch.drop_nulls(label).group_by("stratum", label).agg(pl.col("catch").sum())


def _has(catch: pl.DataFrame, label: str) -> bool:
    """Whether most of the catch has the label, so that a stray row decides nothing."""
    return (
        not catch.is_empty() and catch.drop_nulls(label)["catch"].sum() > catch["catch"].sum() / 2
    )


def _unsampled(fish: pl.DataFrame, caught: pl.DataFrame, label: str, name: str) -> list[Caveat]:
    """Catch that has under a fifth of its due in the sample, and fish that have no catch."""
    shares = caught.group_by(label).agg(share=pl.col("catch").sum() / caught["catch"].sum())
    weights = fish.drop_nulls(label).group_by(label).agg(pl.col("weight").sum())
    both = shares.join(weights, on=label, how="full", coalesce=True).sort(label)
    both = both.with_columns(pl.col("share", "weight").fill_null(0))
    caveats = []
    thin = both.filter(pl.col("weight") < pl.col("share") / 5)
    if (share := thin["share"].sum()) > NOTED:
        text = (
            f"{share:.0%} of the catch has next to no sample ({_listed(thin[label], name)}), "
            "and is taken to be like the fish that were sampled."
        )
        level = warning if share > BORROWED or name != "week" else note
        caveats.append(level("unsampled_catch", text))
    uncaught = both.filter(share=0)
    if (share := uncaught["weight"].sum()) > NOTED:
        text = (
            f"{share:.0%} of the sample has no catch to weight it "
            f"({_listed(uncaught[label], name)}). Load that catch, or name it as the catch does."
        )
        caveats.append(warning("missing_catch", text))
    return caveats


def _listed(labels: pl.Series, name: str) -> str:
    # Weeks after New Year are ordered 54 later.
    shown = (labels - 1) % 54 + 1 if name == "week" else labels
    return f"{name} " + ", ".join(map(str, shown))


def _shift(
    fish: pl.DataFrame, origins: NDArray[np.float64], caught: pl.DataFrame, label: str
) -> NDArray[np.float64]:
    """How far weights by the label within strata move each share; 0 if little, or by chance."""
    due = pl.col("catch") / pl.len().over("stratum", label)
    matched = pl.col("weight").filter(pl.col("catch") > 0).sum().over("stratum")
    change = (
        fish.join(caught, on=["stratum", label], how="left", maintain_order="left")
        .with_columns(due=pl.when(pl.col("catch") > 0).then(due))
        .select(pl.col("due") / pl.col("due").sum().over("stratum") * matched - pl.col("weight"))
        .to_series()
        .fill_null(0)
        .to_numpy()
    )
    strata = fish["stratum"].to_numpy()
    spread = np.array([origins[strata == s].var(axis=0) for s in range(strata.max() + 1)])
    shift, se = change @ origins, np.sqrt(change**2 @ spread[strata])
    return np.where(np.abs(shift) > np.maximum(MIN_SHIFT, MIN_Z * se), shift, 0)
