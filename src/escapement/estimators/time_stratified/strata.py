"""A season of tagging and recovery, counted on one clock."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from escapement.estimators.estimate import NotEstimable

Floats = NDArray[np.float64]


@dataclass(frozen=True)
class TimeStrata:
    """The counts of t equally long strata. They may be fractions.

    `released[i]` tags went out in stratum i, and `recaptured[i, d]` of them came back d strata
    later. One column makes the diagonal model, and more the non-diagonal one. `untagged[j]` fish
    without a tag were caught in stratum j, or NaN if that count is not to be trusted.

    `is_fished` is False where nothing could be caught; by default, where nothing was. The run curve
    breaks after each position in `jump_after`. `dropout` is (dropped, tagged) from a side study.
    `other_tags[i]` count in the total, but say nothing of the capture rate.

    >>> recaptured = np.array([[0.0, 4], [6, 0]])
    >>> TimeStrata(np.array([50.0, 50]), recaptured, untagged=np.array([0.0, 90])).fished
    array([False,  True])
    """

    released: Floats
    recaptured: Floats
    untagged: Floats
    is_fished: NDArray[np.bool_] | None = None
    jump_after: tuple[int, ...] = ()
    dropout: tuple[float, float] | None = None
    other_tags: Floats | None = None

    def __post_init__(self) -> None:
        t = len(self.untagged)
        if self.recaptured.ndim != 2 or not len(self.released) == len(self.recaptured) == t:
            raise ValueError("Give each stratum its releases, a row of recaptures and its catch.")
        if any((counts < 0).any() for counts in (self.released, self.recaptured, self.untagged)):
            raise NotEstimable("A stratum has fewer than no fish.")
        if (self.recaptured.sum(axis=1) > self.released + 1e-6).any():
            raise NotEstimable("A stratum has more recaptures than releases.")
        if self.recaptured[self.arrivals >= t].any() or self.recovered[~self.fished].any():
            raise NotEstimable("A tag was recovered in a stratum that was not fished.")
        if self.dropout and not 0 <= self.dropout[0] < self.dropout[1]:
            raise NotEstimable("The dropout rate leaves no tagged fish to be recaptured.")

    @property
    def arrivals(self) -> NDArray[np.intp]:
        """The recovery stratum of each cell of `recaptured`."""
        rows, lags = np.indices(self.recaptured.shape)
        return np.asarray(rows + lags)

    @property
    def recovered(self) -> Floats:
        """Tags by the stratum of their recovery."""
        totals = np.bincount(self.arrivals.ravel(), self.recaptured.ravel())
        return totals[: len(self.untagged)].astype(float)

    @property
    def tags(self) -> Floats:
        """All tags by the stratum of their release."""
        return self.released if self.other_tags is None else self.released + self.other_tags

    @property
    def fished(self) -> NDArray[np.bool_]:
        """Where fish could be caught."""
        if self.is_fished is not None:
            return self.is_fished
        return np.asarray((self.untagged != 0) | (self.recovered > 0))

    @property
    def counted(self) -> NDArray[np.bool_]:
        """Where the untagged catch is known."""
        return np.asarray(self.fished & np.isfinite(self.untagged))

    @property
    def is_tagged(self) -> NDArray[np.bool_]:
        """Where tags went out, as they did in the stratum before."""
        has_tags = self.released > 0
        return np.asarray(has_tags & np.r_[True, has_tags[:-1]])

    @property
    def ends(self) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
        """The strata with tags before the first counted catch, and those after the last."""
        tagged, counted = np.flatnonzero(self.is_tagged), np.flatnonzero(self.counted)
        if not (self.counted & self.is_tagged).any():
            return tagged[:0], tagged[:0]
        return tagged[tagged < counted[0]], tagged[tagged > counted[-1]]

    @property
    def due(self) -> Floats:
        """The tags that reach each stratum, if all travel as the recaptured ones did."""
        by_lag = self.recaptured.sum(axis=0)
        return np.convolve(self.released, by_lag / max(by_lag.sum(), 1e-9))[: len(self.untagged)]
