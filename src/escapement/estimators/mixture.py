"""The stock composition of a sample of fish, from their likelihoods in a baseline."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from escapement.estimators.estimate import NotEstimable


@dataclass(frozen=True)
class Mixture:
    """Draws of the proportions, (sweeps, collections), and each fish's probable origins."""

    proportions: NDArray[np.float64]
    origins: NDArray[np.float64]


def conditional_mixture(
    log_likelihoods: ArrayLike, rng: np.random.Generator, sweeps: int = 2000, burn_in: int = 100
) -> Mixture:
    """Gibbs sampling of the conditional mixture model of rubias (Moran and Anderson 2019).

    `log_likelihoods` is (fish, collections). The proportions of the C collections have a
    Dirichlet(1/C) prior, and start equal. A sweep draws each fish's collection, with probability
    in proportion to its likelihood times the collection's share, and then the shares given those
    counts. The sampled fish do not update the baseline.

    >>> certain = [[0, -99]] * 30 + [[-99, 0]] * 10
    >>> fit = conditional_mixture(certain, np.random.default_rng(1))
    >>> fit.proportions.mean(axis=0).round(2).tolist()
    [0.74, 0.26]
    """
    logs = np.asarray(log_likelihoods, dtype=float)
    if not logs.size:
        raise NotEstimable("A mixture needs at least one fish and one baseline collection.")
    if not 0 <= burn_in < sweeps:
        raise ValueError("burn_in must be at least 0 and less than sweeps.")
    n_fish, n_collections = logs.shape
    # The floor keeps products out of the subnormal range, where arithmetic is slow.
    likelihoods = np.exp(np.maximum(logs - logs.max(axis=1, keepdims=True), -200))
    draw_origins = _OriginSampler(likelihoods)
    draws = np.empty((sweeps, n_collections))
    shares = np.full(n_collections, 1 / n_collections)
    for sweep in range(sweeps):
        counts = np.bincount(
            draw_origins(shares, rng.random(size=(n_fish,))), minlength=n_collections
        )
        shares = np.maximum(rng.standard_gamma(counts + 1 / n_collections), 1e-200)
        draws[sweep] = shares
    draws = draws[burn_in:] / draws[burn_in:].sum(axis=1, keepdims=True)
    # The mean over sweeps of each fish's conditional probabilities, as matrix products.
    chunks = np.array_split(draws, len(draws) // 500 + 1)
    weights = sum((1 / (likelihoods @ chunk.T)) @ chunk for chunk in chunks)
    return Mixture(draws, likelihoods * weights / len(draws))


class _OriginSampler:
    """Inverts each fish's cumulative weights in two steps: a block of collections, then one.

    Both steps are matrix products, several times faster than a cumulative sum of every weight.
    """

    def __init__(self, likelihoods: NDArray[np.float64]) -> None:
        n_fish, self.n = likelihoods.shape
        self.width = int(np.ceil(np.sqrt(self.n)))
        n_blocks = -(-self.n // self.width)
        padded = np.pad(likelihoods, ((0, 0), (0, n_blocks * self.width - self.n)))
        self.by_collection = np.ascontiguousarray(likelihoods.T)
        self.by_block = padded.reshape(n_fish * n_blocks, self.width)
        self.is_before = np.arange(self.n) // self.width < np.arange(n_blocks + 1)[:, None]
        self.running_sum = np.tri(self.width - 1, self.width)
        self.shares = np.zeros((n_blocks, self.width))
        self.fish = np.arange(n_fish)
        self.first_block = self.fish * n_blocks

    def __call__(
        self, shares: NDArray[np.float64], uniforms: NDArray[np.float64]
    ) -> NDArray[np.intp]:
        self.shares.flat[: self.n] = shares
        before = (self.is_before * shares) @ self.by_collection
        target = uniforms * before[-1]
        block = (before[1:-1] <= target).sum(axis=0)
        weights = self.by_block.take(self.first_block + block, 0) * self.shares.take(block, 0)
        within = (self.running_sum @ weights.T <= target - before[block, self.fish]).sum(axis=0)
        return np.asarray(np.minimum(block * self.width + within, self.n - 1))


def pool_weeks(fish_by_week: Mapping[int, int], min_fish: int = 31) -> list[list[int]]:
    """Consecutive weeks, pooled until each stratum has `min_fish`. A short end joins the last.

    >>> pool_weeks({25: 6, 26: 25, 27: 48, 28: 30})
    [[25, 26], [27, 28]]
    """
    strata: list[list[int]] = []
    waiting: list[int] = []
    for week in sorted(fish_by_week):
        waiting.append(week)
        if sum(fish_by_week[w] for w in waiting) >= min_fish:
            strata.append(waiting)
            waiting = []
    if strata:
        strata[-1] += waiting
    return strata or ([waiting] if waiting else [])
