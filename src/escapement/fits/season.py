"""Put a study's tallies on one clock, as the time-stratified model needs them."""

import re
from dataclasses import dataclass, replace

import numpy as np
import polars as pl
from numpy.typing import NDArray

from escapement.estimators.estimate import NotEstimable
from escapement.estimators.time_stratified.jumps import find_jumps
from escapement.estimators.time_stratified.strata import Floats, TimeStrata
from escapement.settings.bayesian import BayesianSettings

MAX_STRATA = 400
# Fish with no stratum are spread over the others, unless they are more than this share.
MAX_UNPLACED = 0.1
# Under this share of the peak, the run is in its tail. Zeros count up to so many strata past it.
TAIL, MAX_EMPTY_STRATA = 0.05, 4


@dataclass(frozen=True)
class Season:
    """The strata, the number of the first, and sentences on whatever was assumed."""

    strata: TimeStrata
    first: int
    notes: list[str]


def season_of(tallies: pl.DataFrame, settings: BayesianSettings) -> Season:
    """`tallies` has sample, release_stratum, recovery_stratum, n_fish, dropped and tagged."""
    zeros = tallies.filter(sample="unmarked", n_fish=0)["recovery_stratum"].drop_nulls()
    tallies = tallies.filter(pl.col("n_fish") > 0)
    if tallies.filter(sample="recaptured").is_empty():
        raise NotEstimable("No marked fish were recaptured.")
    numbers = _numbers({*tallies["release_stratum"], *tallies["recovery_stratum"]} - {None})
    first = min(numbers.values())
    length = max(numbers.values()) - first + 1

    def table(sample: str) -> Floats:
        """Fish by release and recovery stratum. The last row and column hold the unknown."""
        counts = np.zeros((length + 1, length + 1))
        cells = tallies.filter(sample=sample).select(
            "release_stratum", "recovery_stratum", "n_fish"
        )
        for *labels, n_fish in cells.iter_rows():
            i, j = (length if label is None else numbers[label] - first for label in labels)
            counts[i, j] += n_fish
        return counts

    notes: list[str] = []
    released = _spread(table("marked").sum(axis=1), "marked fish", notes)
    untagged = _spread(table("unmarked").sum(axis=0), "unmarked fish", notes)
    by_lag = _by_lag(_spread(table("recaptured"), "recaptures", notes), released, settings, notes)
    dropped, tagged = tallies.select("dropped", "tagged").row(0)
    strata = TimeStrata(released, by_lag, untagged, dropout=(dropped, tagged) if tagged else None)
    listed = [int(match[2]) - first for match in map(_numbered, zeros) if match]
    strata, n_before = _with_true_zeros(strata, listed)
    first -= n_before
    if len(empty := np.flatnonzero(strata.fished & (strata.untagged + strata.recovered == 0))):
        notes.append(f"Fishing is taken to have caught nothing in: {_listed(first + empty)}.")
    return Season(_as_set(strata, first, settings, notes), first, notes)


def _numbered(label: str) -> re.Match[str] | None:
    return re.fullmatch(r"(\D*?)\s*(\d{1,9})(?:\.0*)?", label.strip().lower())


def _listed(numbers: NDArray[np.intp]) -> str:
    return ", ".join(map(str, numbers))


def _numbers(labels: set[str]) -> dict[str, int]:
    """Each label's place on the clock. Labels such as "week 27" must all have the same words."""
    matches = {label: _numbered(label) for label in sorted(labels)}
    found = {label: match for label, match in matches.items() if match}
    if not found or len(found) < len(labels) or len({match[1] for match in found.values()}) > 1:
        raise NotEstimable(
            "The Bayesian estimate needs both events' strata numbered on one clock, such as "
            f"statistical weeks. They are: {', '.join(sorted(labels)[:8]) or 'not given'}."
        )
    numbers = {label: int(match[2]) for label, match in found.items()}
    used = np.unique(list(numbers.values()))
    gaps, span = np.diff(used), used[-1] - used[0] + 1
    if len(gaps) and (gaps.min() > 1 or gaps.max() > max(5, span / 3) or span > MAX_STRATA):
        at = gaps.argmax()
        raise NotEstimable(
            f"The strata run from {used[0]} to {used[-1]}, with no fish between {used[at]} and "
            f"{used[at + 1]}. Check the dates, or number at most {MAX_STRATA} strata consecutively."
        )
    return numbers


def _spread(counts: Floats, what: str, notes: list[str]) -> Floats:
    """The counts without their last column, whose fish go to the others in proportion."""
    placed, unplaced = counts[..., :-1], counts[..., -1].sum()
    if not unplaced:
        return placed
    if unplaced > MAX_UNPLACED * counts.sum():
        raise NotEstimable(f"{unplaced:,.0f} of {counts.sum():,.0f} {what} have no stratum.")
    notes.append(f"{unplaced:,.0f} {what} with no stratum were spread over the others.")
    return np.asarray(placed * counts.sum() / placed.sum())


def _by_lag(
    recaptured: Floats, released: Floats, settings: BayesianSettings, notes: list[str]
) -> Floats:
    """Recaptures by release stratum and lag. Those of unknown release are in the last row."""
    traced, early = np.triu(recaptured[:-1]), np.tril(recaptured[:-1], -1)
    if early.sum() > MAX_UNPLACED * recaptured.sum():
        raise NotEstimable(
            f"{early.sum():,.0f} recaptures are in a stratum before that of their release, so the "
            "two events are not on one clock."
        )
    untraced = recaptured[-1] + early.sum(axis=0)
    if settings.model == "diagonal":
        if moved := np.triu(traced, 1).sum():
            notes.append(f"{moved:,.0f} later recaptures were counted in their release stratum.")
        return np.asarray(traced.sum(axis=1) + untraced)[:, None]
    if not traced.any():
        raise NotEstimable(
            "No recapture is traced to its release stratum. If tags are recovered in the stratum "
            "of their release, set bayesian.model to diagonal."
        )
    rows, columns = np.mgrid[: len(traced), : len(traced)]
    lags: NDArray[np.intp] = columns - rows
    if untraced.any():
        # Like the traced tags of its stratum; with none, like the tags that were due to arrive.
        usual = np.bincount(lags.clip(0).ravel(), traced.ravel())
        due = released[:, None] * np.where(lags >= 0, usual[lags], 0)
        due = np.where(due.any(axis=0), due, released[:, None] * (lags >= 0) * 0.01 ** lags.clip(0))
        weights = np.where(traced.any(axis=0), traced, np.where(due >= 1e-3 * due.max(0), due, 0))
        if ((weights.sum(axis=0) == 0) & (untraced > 0)).any():
            raise NotEstimable("A marked fish was recovered before any was released.")
        traced = traced + untraced * weights / weights.sum(axis=0).clip(1e-300)
        notes.append(
            f"{untraced.sum():,.0f} recaptures of unknown release stratum were shared among the "
            "releases in proportion."
        )
    found = traced > 0
    widest = max(lags[found].max(), settings.model == "non_diagonal")
    by_lag = np.zeros((len(released), widest + 1))
    by_lag[rows[found], lags[found]] = traced[found]
    return by_lag


def _with_true_zeros(strata: TimeStrata, zeros: list[int]) -> tuple[TimeStrata, int]:
    """The strata with catches of zero that show the run's tails, and how many were put in front.

    A zero may also stand for a closure, which says nothing of the run. It is believed only where
    the stratum's releases and the nearest catches are small.
    """
    pad = MAX_EMPTY_STRATA
    released, untagged = np.pad(strata.released, pad), np.pad(strata.untagged, pad)
    fished = np.pad(strata.fished, pad)
    catch = untagged + np.pad(strata.recovered, pad)
    caught = np.flatnonzero(catch)
    for j in np.intersect1d(np.add(zeros, pad), np.arange(len(catch))).astype(int):
        nearest = catch[np.r_[caught[caught < j][-1:], caught[caught > j][:1]]]
        is_tail = (nearest < TAIL * catch.max()).all() and released[j] < TAIL * released.max()
        fished[j] |= is_tail
    used = np.flatnonzero(fished | (released > 0))
    kept = slice(used[0], used[-1] + 1)
    recaptured = np.pad(strata.recaptured, ((pad, pad), (0, 0)))
    return (
        TimeStrata(
            released[kept], recaptured[kept], untagged[kept], fished[kept], (), strata.dropout
        ),
        pad - int(used[0]),
    )


def _as_set(
    strata: TimeStrata, first: int, settings: BayesianSettings, notes: list[str]
) -> TimeStrata:
    """The strata less what the settings ignore, and with their jumps."""
    numbers = first + np.arange(len(strata.untagged))
    no_tags = np.isin(numbers, settings.ignore_releases)
    no_catch = np.isin(numbers, settings.ignore_catch)
    strata = replace(
        strata,
        released=strata.released * ~no_tags,
        other_tags=strata.released * no_tags,
        recaptured=strata.recaptured * ~no_tags[:, None],
        untagged=np.where(no_catch, np.nan, strata.untagged),
        is_fished=strata.fished | no_catch,
    )
    if settings.jump_after is None:
        jumps = find_jumps(strata)
    else:
        jumps = tuple(map(int, np.flatnonzero(np.isin(numbers[:-1], settings.jump_after))))
    for sentence, named in (
        ("The settings ignore the recaptures of tags released in: {}.", numbers[no_tags]),
        ("The settings ignore the untagged catch in: {}.", numbers[no_catch]),
        ("The run curve breaks after: {}.", numbers[list(jumps)]),
        ("Strata with no catch take their fish from the run curve: {}.", numbers[~strata.fished]),
    ):
        if len(named):
            notes.append(sentence.format(_listed(named)))
    return replace(strata, jump_after=jumps)
