"""Put a study's tallies on one clock, as the time-stratified model needs them."""

import re
from dataclasses import dataclass, replace

import numpy as np
import polars as pl
from numpy.typing import NDArray

from escapement.estimators.estimate import NotEstimable
from escapement.estimators.time_stratified.jumps import find_jumps
from escapement.estimators.time_stratified.strata import Floats, TimeStrata
from escapement.fits.caveats import Caveat, note, warning
from escapement.fits.season_gaps import gaps_of, is_far
from escapement.settings.bayesian import BayesianSettings

MAX_STRATA = 400
# Fish with no stratum are spread over the others, unless they are more than this share.
MAX_UNPLACED = 0.1
# So many recaptures of unknown release in one stratum, at this share of its own, are no chance.
MANY_UNTRACED, UNTRACED_SHARE = 8, 1 / 3
# Under this share of the peak, the run is in its tail. Zeros count up to so many strata past it.
TAIL, MAX_EMPTY_STRATA = 0.05, 4


@dataclass(frozen=True)
class Season:
    """The strata, the number of the first, and whatever was assumed or is in doubt."""

    strata: TimeStrata
    first: int
    caveats: list[Caveat]
    ends_from_tags: bool = False

    @property
    def notes(self) -> list[str]:
        """Sentences on whatever was assumed."""
        return [caveat["text"] for caveat in self.caveats if caveat["level"] == "note"]

    def named(self, chosen: NDArray[np.bool_]) -> str:
        """The numbers of some strata, for a sentence."""
        return _listed(self.first + np.flatnonzero(chosen))


def season_of(
    tallies: pl.DataFrame, settings: BayesianSettings, ends_from_tags: bool = False
) -> Season:
    """`tallies` has sample, release_stratum, recovery_stratum, n_fish, dropped and tagged."""
    gaps = gaps_of(tallies)
    tallies, caveats = gaps.tallies, list(gaps.caveats)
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

    released = _spread(table("marked").sum(axis=1), "marked fish", caveats)
    untagged = _spread(table("unmarked").sum(axis=0), "unmarked fish", caveats)
    recaptured = _spread(table("recaptured"), "recaptures", caveats)
    by_lag = _by_lag(recaptured, released, settings, caveats)
    dropped, tagged = tallies.select("dropped", "tagged").row(0)
    strata = TimeStrata(released, by_lag, untagged, dropout=(dropped, tagged) if tagged else None)
    listed = [int(match[2]) - first for match in map(_numbered, zeros) if match]
    strata, n_before = _with_true_zeros(strata, listed)
    first -= n_before
    if len(empty := np.flatnonzero(strata.fished & (strata.untagged + strata.recovered == 0))):
        sentence = f"Fishing is taken to have caught nothing in: {_listed(first + empty)}."
        caveats.append(note("zero_catch", sentence))
    clock = first + np.arange(len(strata.untagged))
    no_catch, no_recaptures = (
        np.isin(clock, [numbers[label] for label in labels])
        for labels in (gaps.no_catch, gaps.no_recaptures)
    )
    strata = _as_set(_without(strata, no_catch, no_recaptures), clock, settings, caveats)
    caveats += _inferred(strata, clock, ends_from_tags)
    return Season(strata, first, caveats, ends_from_tags)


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
    if len(gaps) and (gaps.min() > 1 or is_far(gaps).any() or span > MAX_STRATA):
        at = gaps.argmax()
        raise NotEstimable(
            f"The strata run from {used[0]} to {used[-1]}, with no fish between {used[at]} and "
            f"{used[at + 1]}. Check the dates, or number at most {MAX_STRATA} strata consecutively."
        )
    return numbers


def _spread(counts: Floats, what: str, caveats: list[Caveat]) -> Floats:
    """The counts without their last column, whose fish go to the others in proportion."""
    placed, unplaced = counts[..., :-1], counts[..., -1].sum()
    if not unplaced:
        return placed
    if unplaced > MAX_UNPLACED * counts.sum():
        raise NotEstimable(f"{unplaced:,.0f} of {counts.sum():,.0f} {what} have no stratum.")
    sentence = f"{unplaced:,.0f} {what} with no stratum were spread over the others."
    caveats.append(note("no_stratum", sentence))
    return np.asarray(placed * counts.sum() / placed.sum())


def _by_lag(
    recaptured: Floats, released: Floats, settings: BayesianSettings, caveats: list[Caveat]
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
            sentence = f"{moved:,.0f} later recaptures were counted in their release stratum."
            caveats.append(note("diagonal", sentence))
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
        caveats.append(_untraced(untraced, traced.sum(axis=0)))
        traced = traced + untraced * weights / weights.sum(axis=0).clip(1e-300)
    found = traced > 0
    widest = max(lags[found].max(), settings.model == "non_diagonal")
    by_lag = np.zeros((len(released), widest + 1))
    by_lag[rows[found], lags[found]] = traced[found]
    return by_lag


def _untraced(untraced: Floats, traced: Floats) -> Caveat:
    """Lost tags turn up all season. Those of a release that was not loaded come all at once."""
    sentence = (
        f"{untraced.sum():,.0f} recaptures of unknown release stratum were shared among the "
        "releases in proportion."
    )
    found, j = untraced + traced, untraced.argmax()
    share, elsewhere = (
        untraced[j] / found[j],
        (untraced.sum() - untraced[j]) / max(found.sum() - found[j], 1),
    )
    if untraced[j] < MANY_UNTRACED or share < max(UNTRACED_SHARE, 2 * elsewhere):
        return note("untraced_recaptures", sentence)
    return warning(
        "untraced_recaptures",
        f"{sentence} They are {share:.0%} of one stratum's. If a stratum's releases are missing, "
        "the estimate is too low: load them.",
    )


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


def _without(
    strata: TimeStrata, no_catch: NDArray[np.bool_], no_recaptures: NDArray[np.bool_]
) -> TimeStrata:
    """Recaptures alone give a capture rate. A catch alone gives nothing, so it is as if closed."""
    is_lost = np.isin(strata.arrivals, np.flatnonzero(no_recaptures))
    return replace(
        strata,
        recaptured=strata.recaptured * ~is_lost,
        untagged=np.where(no_catch, np.nan, strata.untagged * ~no_recaptures),
        is_fished=strata.fished & ~no_recaptures,
    )


def _as_set(
    strata: TimeStrata, clock: NDArray[np.intp], settings: BayesianSettings, caveats: list[Caveat]
) -> TimeStrata:
    """The strata less what the settings ignore, and with their jumps."""
    no_tags = np.isin(clock, settings.ignore_releases)
    no_catch = np.isin(clock, settings.ignore_catch)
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
        jumps = tuple(map(int, np.flatnonzero(np.isin(clock[:-1], settings.jump_after))))
    caveats += _notes(
        ("ignored", "The settings ignore the recaptures of tags released in: {}.", clock[no_tags]),
        ("ignored", "The settings ignore the untagged catch in: {}.", clock[no_catch]),
        ("jump", "The run curve breaks after: {}.", clock[list(jumps)]),
    )
    return replace(strata, jump_after=jumps)


def _inferred(strata: TimeStrata, clock: NDArray[np.intp], ends_from_tags: bool) -> list[Caveat]:
    """Where the fish of the strata with no catch come from."""
    ends = clock[np.concatenate(strata.ends)] if ends_from_tags else clock[:0]
    closed = np.setdiff1d(clock[~strata.fished], ends)
    return _notes(
        ("unfished", "Strata with no catch take their fish from the run curve: {}.", closed),
        ("unfished", "Strata before or after the catch take their fish from their tags: {}.", ends),
    )


def _notes(*remarks: tuple[str, str, NDArray[np.intp]]) -> list[Caveat]:
    return [note(code, text.format(_listed(named))) for code, text, named in remarks if len(named)]
