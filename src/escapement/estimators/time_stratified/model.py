"""One season's model: its data and priors as the compiled density takes them."""

from collections.abc import Callable
from functools import partial

import numpy as np
from scipy.special import expit, logit

from escapement.estimators.time_stratified import density
from escapement.estimators.time_stratified.spline import independent_parts
from escapement.estimators.time_stratified.strata import Floats, TimeStrata

Density = Callable[[Floats], tuple[float, Floats]]
Coordinates = tuple[density.Singles, Floats]

# The capture probability that BTSPAS's users give a stratum with no fishing.
UNFISHED_RATE = float(expit(-10))


class Model:
    """The layout of a point, which `density` describes, and what a point means in fish."""

    def __init__(self, strata: TimeStrata) -> None:
        self.strata = strata
        self.fished = strata.fished
        self.releases = np.flatnonzero(strata.released > 0)
        self.n_strata, self.n_lags = len(strata.untagged), strata.recaptured.shape[1] - 1
        self.rotation, self.vague, self.rough = independent_parts(self.n_strata, strata.jump_after)
        self.caught = np.nan_to_num(strata.untagged)
        self.is_counted = np.isfinite(strata.untagged)

        sizes = [self.n_strata, self.fished.sum(), 1, self.n_lags, self.n_lags * len(self.releases)]
        places = np.arange(density.N_PRECISIONS, density.N_PRECISIONS + sum(sizes))
        self.missed, self.logits, self.logit_mean, self.hazard_means, hazards = np.split(
            places, np.cumsum(sizes)[:-1]
        )
        self.hazards = hazards.reshape(len(self.releases), self.n_lags)
        self.size = int(places[-1]) + 2

        recaptures = strata.recaptured.sum(axis=1)
        self.pooled_rate = float(np.clip(recaptures.sum() / strata.released.sum(), 1e-6, 1 - 1e-6))
        # Catching none at that rate all but rules out 100,000 fish, so large runs get a lower one.
        self.unfished_rate = min(UNFISHED_RATE, self.pooled_rate / max(self.caught.max(), 1))
        spread = logit((recaptures + 0.5) / (strata.released + 1)).std(ddof=1)
        self.capture_sd = 2.0 if self.n_lags else max(float(spread), 1e-3)
        dropped, tagged = strata.dropout or (0, 0)
        self._constants = np.array(
            [
                logit(self.pooled_rate),
                self.capture_sd,
                self.unfished_rate,
                tagged - dropped,
                dropped,
            ]
        )
        self._table = np.array(
            [self.caught, self.is_counted, strata.recovered, self.fished, self.vague, self.rough]
        )
        never_seen = np.maximum(strata.released - recaptures, 0)
        tags = np.column_stack([np.arange(self.n_strata), never_seen, strata.recaptured])
        self._tags = np.ascontiguousarray(tags[self.releases], float)

    def density(self, coordinates: Coordinates | None = None) -> tuple[Density, Floats]:
        """The log posterior, by default of the point itself, and where it leaves the point."""
        axes, bends = coordinates or (np.zeros((0, self.size), np.float32), np.zeros((0, 0)))
        state = np.zeros((5, self.size))
        data = self._table, self.rotation, self._tags, self._constants
        singles = np.zeros((2, axes.shape[1]), np.float32)
        room = state, singles, np.zeros((5, self.n_strata + self.n_lags)), np.zeros(self.size)
        return partial(density.log_density, *data, axes, bends, *room), state[0]

    def start(self) -> Floats:
        """The point at which every stratum has the pooled capture rate."""
        dropped, tagged = self.strata.dropout or (0, 1)
        share = 1 - dropped / tagged
        rate = min(self.pooled_rate / share, 0.9)
        known = np.flatnonzero(self.fished & self.is_counted)
        missed = np.log((self.caught[known] + 0.5) * (1 - rate) / rate)
        by_lag = self.strata.recaptured.sum(axis=0) + 0.5
        point = np.zeros(self.size)
        point[: density.TRAVEL] = 1.0
        point[self.missed] = np.interp(np.arange(self.n_strata), known, missed)
        point[self.logits] = point[self.logit_mean] = logit(rate)
        point[self.hazards] = point[self.hazard_means] = logit(
            (by_lag / by_lag[::-1].cumsum()[::-1])[:-1]
        )
        point[-1] = logit(share) if dropped else 0
        return point

    def untagged(self, points: Floats) -> Floats:
        """The untagged fish that passed in each stratum."""
        return np.asarray(self.caught + np.exp(points[..., self.missed]))

    def capture(self, points: Floats) -> Floats:
        """The capture probability of each stratum, and of those after that a tag could reach."""
        limit = np.inf if self.n_lags else density.DIAGONAL_MAX_LOGIT
        rates = np.full((*points.shape[:-1], self.n_strata + self.n_lags), self.unfished_rate)
        rates[..., np.flatnonzero(self.fished)] = expit(
            points[..., self.logits].clip(-limit, limit)
        )
        return rates

    def travel(self, points: Floats) -> Floats:
        """The chance of arriving at each lag, for each stratum that released tags."""
        hazards = expit(points[..., self.hazards])
        one = np.ones((*hazards.shape[:-1], 1))
        not_yet = np.concatenate([one, 1 - hazards], axis=-1).cumprod(axis=-1)
        return np.asarray(not_yet * np.concatenate([hazards, one], axis=-1))

    def share_staying(self, points: Floats) -> Floats:
        """The share of the tags that did not drop out."""
        has_dropout = self.strata.dropout and self.strata.dropout[0] > 0
        return np.asarray(expit(points[..., -1]) if has_dropout else np.ones(points.shape[:-1]))
