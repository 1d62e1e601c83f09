"""Set aside the strata whose releases, catch or recaptures are not known."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
import polars as pl
from numpy.typing import NDArray

from escapement.estimators.estimate import NotEstimable
from escapement.fits.caveats import Caveat, note, warning

# A catch is missing where the chance that every fish in it was marked is under this.
MAX_CHANCE = 0.001
# The share of the recaptures at which a missing catch is worth a warning.
MATERIAL = 0.05
# Fish far from the season are strays, up to this share of their sample.
MAX_STRAYS = 0.02

_SAMPLE, _FISH = pl.col("sample"), pl.col("n_fish")
_RELEASE, _RECOVERY = pl.col("release_stratum"), pl.col("recovery_stratum")


@dataclass(frozen=True)
class Gaps:
    """`tallies` has no blank. Its fish in `no_catch` and `no_recaptures` are only some of them."""

    tallies: pl.DataFrame
    no_catch: list[str]
    no_recaptures: list[str]
    caveats: list[Caveat]

    @property
    def poolable(self) -> pl.DataFrame:
        """The releases, and the strata whose marked and unmarked fish are both known."""
        is_gap = _RECOVERY.is_in([*self.no_catch, *self.no_recaptures]).fill_null(False)
        return self.tallies.filter(~is_gap)


def gaps_of(tallies: pl.DataFrame) -> Gaps:
    """Find the blanks, and the catches that the recaptures show to be missing.

    Tags whose number is unknown cannot measure a capture rate, so they count as untagged fish.
    """
    blanks, tallies = _possible_blanks(tallies), tallies.drop_nulls("n_fish")
    own_stratum = pl.when(_SAMPLE == "marked").then(_RELEASE).otherwise(_RECOVERY)
    if not blanks.filter(own_stratum.is_null()).is_empty():
        raise NotEstimable("A number of fish is blank, in a row that has no stratum.")
    no_releases = _labels(blanks.filter(sample="marked")["release_stratum"])
    is_lost = _RELEASE.is_in(no_releases).fill_null(False)
    tallies = tallies.filter(~(is_lost & (_SAMPLE == "marked"))).with_columns(
        sample=pl.when(is_lost).then(pl.lit("unmarked")).otherwise(_SAMPLE),
        release_stratum=pl.when(~is_lost).then(_RELEASE),
    )
    caught = (
        tallies.filter(_FISH > 0, _RECOVERY.is_not_null())
        .group_by("recovery_stratum")
        .agg(marked=_FISH.filter(_SAMPLE == "recaptured").sum(), fish=_FISH.sum())
    )
    marked, fish = pl.col("marked"), pl.col("fish")
    blank_catch, blank_recaptures = (
        _RECOVERY.is_in(_labels(blanks.filter(sample=sample)["recovery_stratum"]))
        for sample in ("unmarked", "recaptured")
    )
    usual = marked.filter(fish > marked).sum() / fish.filter(fish > marked).sum()
    is_absent = (fish == marked) & (usual**marked < MAX_CHANCE) & (usual > 0)
    no_recaptures = _labels(caught.filter(blank_recaptures)["recovery_stratum"])
    uncounted = caught.filter(blank_catch | is_absent, ~blank_recaptures)
    no_catch = _labels(uncounted["recovery_stratum"])
    is_material = uncounted["marked"].sum() >= MATERIAL * float(caught["marked"].sum())

    caveats = [
        kind(code, sentence.format(", ".join(labels)))
        for kind, code, labels, sentence in (
            (
                warning,
                "unknown_releases",
                no_releases,
                "The number of tags released is blank in: {}. Their recaptures count as untagged "
                "fish. Load the number.",
            ),
            (
                warning if is_material else note,
                "unknown_catch",
                no_catch,
                "The untagged catch is blank or missing in: {}. The run there is inferred from "
                "the other strata. Load the catch.",
            ),
            (
                warning,
                "unknown_recaptures",
                no_recaptures,
                "The recaptures are blank in: {}. The catch there is set aside, and the run is "
                "inferred from the other strata. Load the recaptures, or 0.",
            ),
        )
        if labels
    ]
    return Gaps(tallies, no_catch, no_recaptures, caveats)


def is_far(gaps: NDArray[np.intp]) -> NDArray[np.bool_]:
    """Which steps between the strata that have fish are too long for one season."""
    return np.asarray(gaps > max(5, (gaps.sum() + 1) / 3))


def last_stratum(tallies: pl.DataFrame) -> int:
    """The number of the latest stratum that has a row."""
    return int(
        tallies.select(pl.max_horizontal(_number(_RELEASE), _number(_RECOVERY)).max()).item()
    )


def _number(stratum: pl.Expr) -> pl.Expr:
    return stratum.str.extract(r"(\d{1,9})").cast(pl.Int64)


def without_strays(tallies: pl.DataFrame) -> tuple[pl.DataFrame, list[Caveat]]:
    """A mistyped date must not stretch the season. Its fish lose their strata."""
    own = pl.coalesce(_RECOVERY, pl.when(_SAMPLE == "marked").then(_RELEASE))
    fish = tallies.with_columns(label=own, at=_number(own)).filter(_FISH > 0).drop_nulls("at")
    used = np.unique(fish["at"])
    if len(used) < 2:
        return tallies, []
    spells = np.split(used, np.flatnonzero(is_far(np.diff(used))) + 1)
    season = max(spells, key=len)
    is_stray = ~pl.col("at").is_between(season[0], season[-1])
    shares = fish.group_by("sample").agg(_FISH.filter(is_stray).sum() / _FISH.sum())
    if (shares["n_fish"] > MAX_STRAYS).any():
        return tallies, []
    strays = _labels(fish.filter(is_stray)["label"])
    kept = (pl.when(~stratum.is_in(strays)).then(stratum) for stratum in (_RELEASE, _RECOVERY))
    sentence = (
        f"A few fish are far from the rest of the season, in: {', '.join(strays)}. They are taken "
        "to have no stratum. Check their dates."
    )
    return tallies.with_columns(kept), [note("stray_strata", sentence)] if strays else []


def _possible_blanks(tallies: pl.DataFrame) -> pl.DataFrame:
    """The blanks, but for recaptures before release or later than any tag was seen to arrive."""
    lag = _number(_RECOVERY) - _number(_RELEASE)
    is_possible = lag.is_between(0, lag.filter(_FISH > 0).max()).fill_null(True)
    return tallies.filter(_FISH.is_null(), is_possible)


def _labels(strata: Iterable[str | None]) -> list[str]:
    return sorted({label for label in strata if label}, key=lambda label: (len(label), label))
