"""The counts of a study that is stratified by time or place, and how strata are pooled."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from escapement.estimators.estimate import NotEstimable


@dataclass(frozen=True)
class Strata:
    """Marks by release stratum, unmarked fish by recovery stratum, and recaptures by both.

    >>> strata = Strata.of(marked=[100, 50], unmarked=[400, 300], recaptures=[[10, 5], [0, 15]])
    >>> strata.inspected.tolist(), strata.seen
    ([410.0, 320.0], 850.0)
    """

    marked: NDArray[np.float64]
    unmarked: NDArray[np.float64]
    recaptures: NDArray[np.float64]
    release_labels: tuple[str, ...]
    recovery_labels: tuple[str, ...]

    @classmethod
    def of(cls, marked: ArrayLike, unmarked: ArrayLike, recaptures: ArrayLike) -> Self:
        """Strata that are numbered from 1."""
        m, u, r = (np.asarray(counts, dtype=float) for counts in (marked, unmarked, recaptures))
        if r.shape != (m.size, u.size):
            raise ValueError(f"recaptures must have {m.size} rows and {u.size} columns")
        rows, columns = (tuple(map(str, range(1, size + 1))) for size in r.shape)
        return cls(m, u, r, rows, columns)

    @property
    def inspected(self) -> NDArray[np.float64]:
        """All fish examined in each recovery stratum."""
        return np.asarray(self.unmarked + self.recaptures.sum(axis=0))

    @property
    def not_recaptured(self) -> NDArray[np.float64]:
        """The marks of each release stratum that were never seen again."""
        return np.asarray(self.marked - self.recaptures.sum(axis=1))

    @property
    def seen(self) -> float:
        """The number of different fish handled."""
        return float(self.marked.sum() + self.unmarked.sum())

    def check(self) -> None:
        """Decline counts that no stratified estimator can use."""
        if self.recaptures.sum() <= 0:
            raise NotEstimable("No recapture can be placed in its strata.")
        if (self.not_recaptured < -1e-6).any():
            label = self.release_labels[self.not_recaptured.argmin()]
            raise NotEstimable(f"Release stratum {label} has more recaptures than marks.")

    def transposed(self) -> "Strata":
        """The same study with the two events changing places."""
        return Strata(
            self.inspected,
            self.not_recaptured,
            self.recaptures.T,
            self.recovery_labels,
            self.release_labels,
        )

    def pooled(self, releases: Sequence[int], recoveries: Sequence[int]) -> "Strata":
        """Add up the strata that share a group number."""
        rows, columns = (np.equal.outer(np.unique(g), g) for g in (releases, recoveries))
        return Strata(
            rows @ self.marked,
            columns @ self.unmarked,
            rows @ self.recaptures @ columns.T,
            tuple("+".join(np.array(self.release_labels)[group]) for group in rows),
            tuple("+".join(np.array(self.recovery_labels)[group]) for group in columns),
        )


def pool_weakest(strata: Strata) -> Strata:
    """Join the stratum with the fewest recaptures to the neighbour whose rate is most like its own.

    The rate is the recaptured fraction of a release stratum, or the marked fraction of a recovery
    stratum. Each event keeps two strata, since with one the estimate is the pooled one.

    >>> strata = Strata.of([100, 100, 20], [400, 300], [[10, 5], [5, 15], [0, 2]])
    >>> pool_weakest(strata).release_labels
    ('1', '2+3')
    """
    sides = [side for side in (strata, strata.transposed()) if len(side.marked) > 2]
    if not sides:
        raise NotEstimable("No more strata can be pooled.")
    side = min(sides, key=lambda side: side.recaptures.sum(axis=1).min())
    recaptured = side.recaptures.sum(axis=1)
    rates = recaptured / np.maximum(side.marked, 1e-9)
    weakest = int(recaptured.argmin())
    neighbours = [i for i in (weakest - 1, weakest + 1) if 0 <= i < len(rates)]
    groups = list(range(len(rates)))
    groups[weakest] = min(neighbours, key=lambda i: abs(rates[i] - rates[weakest]))
    joined = side.pooled(groups, range(len(side.unmarked)))
    return joined if side is strata else joined.transposed()
