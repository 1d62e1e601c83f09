"""One mark-recapture study's tallies, and the views of them that tests and estimators need."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np
import polars as pl
from numpy.typing import NDArray

from escapement.estimators.estimate import NotEstimable
from escapement.estimators.strata import Strata
from escapement.settings.mark_recapture import Pooling

Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]
Sample = tuple[Floats, Floats]  # Values, and the number of fish that have each.

SAMPLES = ("marked", "recaptured", "unmarked", "catch_sample")
_SEX_CODES = {"F": 0.0, "M": 1.0}

# With a smaller share of the unmarked fish measured, they are a subsample of the second event.
_NEARLY_ALL = 0.9
# Fewer measured fish than this do not speak for a sample of which they are under half.
_FEWEST_MEASURED = 10


@dataclass(frozen=True)
class Part:
    """Which of a study's fish a size or sex stratum holds."""

    from_mm: float | None = None
    below_mm: float | None = None
    sex: str | None = None

    def __str__(self) -> str:
        lower = self.from_mm is not None and f"from {self.from_mm:g} mm"
        upper = self.below_mm is not None and f"below {self.below_mm:g} mm"
        return ", ".join(filter(None, [self.sex, lower or None, upper or None])) or "all"


@dataclass(frozen=True)
class Study:
    """The rows of `int_study_cells` as arrays. An unknown trait is NaN; an unknown stratum, -1."""

    n_fish: Floats
    is_in: dict[str, Mask]  # By sample.
    traits: dict[str, Floats]  # A recapture's length and sex are those of its release.
    traits_at_recovery: dict[str, Floats]
    release: NDArray[np.int64]
    recovery: NDArray[np.int64]
    release_labels: tuple[str, ...]
    recovery_labels: tuple[str, ...]
    part: Part = Part()

    @classmethod
    def of(cls, cells: pl.DataFrame, pool: Pooling) -> Self:
        """The study, with its strata joined as the settings say."""
        columns = cells.to_dict(as_series=False)

        samples, n_fish = np.array(columns["sample"]), np.array(columns["n_fish"], dtype=float)
        is_in = {name: samples == name for name in SAMPLES}

        def without_strays(values: Floats) -> Floats:
            for rows in is_in.values():
                measured = n_fish[rows & ~np.isnan(values)].sum()
                if measured < min(_FEWEST_MEASURED, n_fish[rows].sum() / 2):
                    values[rows] = np.nan
            return values

        def traits(prefix: str) -> dict[str, Floats]:
            sexes = [_SEX_CODES.get(sex) for sex in columns[f"{prefix}sex"]]
            known = {"length": columns[f"{prefix}length_mm"], "sex": sexes}
            return {name: without_strays(np.array(v, dtype=float)) for name, v in known.items()}

        release, release_labels = _index(columns, "release", pool.releases)
        recovery, recovery_labels = _index(columns, "recovery", pool.inspections)
        return cls(
            n_fish,
            is_in,
            traits(""),
            traits("recovery_"),
            release,
            recovery,
            release_labels,
            recovery_labels,
        )

    def total(self, sample: str) -> float:
        """The fish in one of `SAMPLES`."""
        return round(float(self.n_fish[self.is_in[sample]].sum()), 6)

    @cached_property
    def totals(self) -> tuple[float, float, float]:
        """Marked, inspected and recaptured."""
        recaptured = self.total("recaptured")
        return self.total("marked"), self.total("unmarked") + recaptured, recaptured

    def measured(self, trait: str, sample: str, at_recovery: bool = False) -> Sample:
        """The known lengths or sexes of a sample."""
        values = (self.traits_at_recovery if at_recovery else self.traits)[trait]
        rows = self.is_in[sample] & ~np.isnan(values) & (self.n_fish > 0)
        return values[rows], self.n_fish[rows]

    def inspected(self, trait: str) -> Sample:
        """The second event's lengths or sexes, with recaptures no more common than they were."""
        values, n_fish = self.measured(trait, "unmarked")
        if not n_fish.size and self.total("unmarked"):
            return self.measured(trait, "catch_sample")
        recaptured, n_recaptured = self.measured(trait, "recaptured", at_recovery=True)
        if n_fish.sum() < _NEARLY_ALL * self.total("unmarked"):
            n_recaptured = n_recaptured * n_fish.sum() / self.total("unmarked")
        return np.concatenate([values, recaptured]), np.concatenate([n_fish, n_recaptured])

    def scaled_up(self, trait: str, sample: str) -> Sample:
        """A whole sample, taken to be like its measured fish.

        If unmarked fish were only counted, they are the sampled catch less the recaptures, which
        appear as negative numbers of fish.
        """
        values, n_fish = self.measured(trait, sample)
        if n_fish.size or not self.total(sample):
            return values, n_fish * self.total(sample) / (n_fish.sum() or 1)
        values, n_fish = self.measured(trait, "catch_sample")
        if sample != "unmarked" or not n_fish.size:
            raise NotEstimable(f"No {sample} fish has a {trait}.")
        recaptured, n_recaptured = self.scaled_up(trait, "recaptured")
        catch = n_fish * self.totals[1] / n_fish.sum()
        return np.concatenate([values, recaptured]), np.concatenate([catch, -n_recaptured])

    def histories_by_length(self) -> tuple[Floats, Floats, Floats, Floats]:
        """Each length, and its fish that were only marked, only inspected, and both."""
        samples = [self.scaled_up("length", name) for name in ("marked", "unmarked", "recaptured")]
        lengths, (marked, unmarked, both) = tally(*samples)
        return lengths, marked - both, unmarked, both

    def split(self, trait: str, at: float) -> tuple["Study", "Study"]:
        """The fish below a length and the rest, or females (below 1) and males.

        Fish that lack the trait are shared out as the others of their sample are.
        """
        values = self.traits[trait]
        share_below = (values < at).astype(float)
        for sample in SAMPLES[:3]:
            if (unknown := self.is_in[sample] & np.isnan(values)).any() and self.total(sample):
                known, n_fish = self.scaled_up(trait, sample)
                share_below[unknown] = np.clip(n_fish[known < at].sum() / n_fish.sum(), 0, 1)
        if trait == "sex":
            lower, upper = replace(self.part, sex="F"), replace(self.part, sex="M")
        else:
            lower, upper = replace(self.part, below_mm=at), replace(self.part, from_mm=at)
        return (
            replace(self, n_fish=self.n_fish * share_below, part=lower),
            replace(self, n_fish=self.n_fish * (1 - share_below), part=upper),
        )

    def table(self, sample: str) -> Floats:
        """A sample by release and recovery stratum. The last row and column are of unknown ones."""
        rows = self.is_in[sample]
        table = np.zeros((len(self.release_labels) + 1, len(self.recovery_labels) + 1))
        np.add.at(table, (self.release[rows], self.recovery[rows]), self.n_fish[rows])
        return table

    @cached_property
    def strata(self) -> Strata:
        """The counts for a stratified estimate, with fish of unknown strata shared out pro rata.

        A recapture that lost its tag goes to the release strata of the others found with it.
        """
        recaptured = self.table("recaptured")
        known = recaptured[:-1, :-1]
        recaptures = known + recaptured[-1, -1] * _shares(known)
        for j in np.flatnonzero(recaptured[-1, :-1]):
            like = known[:, j] if known[:, j].any() else known.sum(axis=1)
            recaptures[:, j] += recaptured[-1, j] * _shares(like)
        for i in np.flatnonzero(recaptured[:-1, -1]):
            recaptures[i] += recaptured[i, -1] * _shares(
                known[i] if known[i].any() else known.sum(0)
            )
        marked = self.table("marked").sum(axis=1)[:-1]
        unmarked = self.table("unmarked").sum(axis=0)[:-1]
        for name, counts in (("marked", marked), ("unmarked", unmarked)):
            if self.total(name) and not counts.any():
                raise NotEstimable(f"No {name} fish has a stratum.")
        rows = marked + recaptures.sum(axis=1) > 0
        columns = unmarked + recaptures.sum(axis=0) > 0
        return Strata(
            self.total("marked") * _shares(marked)[rows],
            self.total("unmarked") * _shares(unmarked)[columns],
            recaptures[rows][:, columns],
            tuple(np.array(self.release_labels)[rows].tolist()),
            tuple(np.array(self.recovery_labels)[columns].tolist()),
        )

    @property
    def n_unplaced(self) -> float:
        """The fish that lack a stratum which the others have."""
        no_release = (self.release < 0) & (self.is_in["marked"] | self.is_in["recaptured"])
        no_recovery = (self.recovery < 0) & (self.is_in["unmarked"] | self.is_in["recaptured"])
        return float(self.n_fish[no_release | no_recovery].sum())


def tally(*samples: Sample) -> tuple[Floats, Floats]:
    """Every value in any of the samples, and for each sample its fish with that value."""
    values = np.unique(np.concatenate([own for own, _ in samples]))
    counts = [np.bincount(np.searchsorted(values, own), n, len(values)) for own, n in samples]
    return values, np.array(counts, dtype=float)


def _shares(counts: Floats) -> Floats:
    return counts / (float(counts.sum()) or 1)


def _index(
    columns: dict[str, list[str | None]], event: str, groups: tuple[tuple[str, ...], ...]
) -> tuple[NDArray[np.int64], tuple[str, ...]]:
    """Each row's stratum, and the strata's labels in order. With none given, all are in one."""
    labels = columns[f"{event}_stratum"]
    places = {a: b for a, b in zip(labels, columns[f"{event}_order"], strict=True) if a and b}
    if not places:
        return np.zeros(len(labels), dtype=np.int64), ("all",)
    ordered = sorted(places, key=places.__getitem__)
    joined = {label: label for label in ordered}
    for group in groups:
        members = [label for label in ordered if label.lower() in map(str.lower, group)]
        joined |= dict.fromkeys(members, "+".join(members))
    names = tuple(dict.fromkeys(joined.values()))
    numbers = {label: names.index(name) for label, name in joined.items()}
    return np.array([numbers.get(label or "", -1) for label in labels], dtype=np.int64), names
