"""The Ricker curve, R = S exp(ln_alpha - beta S), and the reference points that follow from it.

Every function takes numbers or arrays. A stock that cannot replace itself (ln_alpha <= 0) has
reference points of zero, and one with no density dependence (beta <= 0) has infinite ones.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]


@dataclass(frozen=True)
class ReferencePoints:
    """Spawners at maximum sustained yield, at most recruits, at equilibrium, and from which one
    generation reaches s_msy; and the harvest rate and the yield at s_msy."""

    s_msy: Array
    s_max: Array
    s_eq: Array
    s_gen: Array
    u_msy: Array
    msy: Array


def ricker_recruits(spawners: ArrayLike, ln_alpha: ArrayLike, beta: ArrayLike) -> Array:
    """Recruits from spawners (Ricker 1954).

    >>> round(float(ricker_recruits(15_000, ln_alpha=1.5, beta=0.0001)))
    15000
    """
    return np.asarray(np.multiply(spawners, np.exp(ln_alpha - np.multiply(beta, spawners))))


def mean_corrected(ln_alpha: ArrayLike, sigma: ArrayLike, phi: ArrayLike = 0) -> Array:
    """The ln_alpha of mean recruitment: ln_alpha + sigma^2 / (2 (1 - phi^2)) (Hilborn 1985).

    `sigma` is the standard deviation of the yearly shocks, and `phi` their AR(1) carry-over.

    >>> round(float(mean_corrected(1.5, sigma=0.6, phi=0.5)), 2)
    1.74
    """
    return np.asarray(ln_alpha + np.square(sigma) / (2 * (1 - np.square(phi))))


def reference_points(ln_alpha: ArrayLike, beta: ArrayLike) -> ReferencePoints:
    """Exact reference points, by Lambert's W (Scheuerell 2016).

    u_msy = 1 - W(exp(1 - ln_alpha)), s_msy = u_msy / beta, s_max = 1 / beta,
    s_eq = ln_alpha / beta, and s_gen = -W(-u_msy / alpha) / beta.

    >>> round(float(reference_points(ln_alpha=1.5, beta=0.0001).s_msy), 2)
    5953.26
    """
    from scipy.special import lambertw, wrightomega

    surplus = np.maximum(ln_alpha, 0)
    u_msy = np.maximum(1 - wrightomega(1 - surplus), 0)  # Wright's omega(x) is W(exp(x)).
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        s_max = 1 / np.maximum(beta, 0)

        def spawners(share_of_s_max: Array) -> Array:
            return np.where(surplus > 0, share_of_s_max * s_max, 0)[()]

        return ReferencePoints(
            s_msy=spawners(u_msy),
            s_max=s_max,
            s_eq=spawners(surplus),
            s_gen=spawners(-lambertw(-u_msy * np.exp(-surplus)).real),
            u_msy=u_msy,
            msy=spawners(u_msy * np.expm1(surplus - u_msy)),
        )


def yield_profile(
    spawners: ArrayLike, ln_alpha: Array, beta: Array, msy: Array, shares: ArrayLike
) -> Array:
    """The chance that an escapement gives at least a share of the maximum sustained yield.

    `ln_alpha`, `beta` and `msy` are draws. The result has a row for each share and a column for
    each escapement. A draw with no finite, positive maximum counts against every escapement.

    >>> a, b = np.array([1.5]), np.array([0.0001])
    >>> yield_profile([1000, 6000], a, b, reference_points(a, b).msy, shares=[0.9]).tolist()
    [[0.0, 1.0]]
    """
    with np.errstate(invalid="ignore", over="ignore"):
        # Single precision is ample for counting draws, and several times quicker.
        s, a, b, most = (np.asarray(v, np.float32) for v in (spawners, ln_alpha, beta, msy))
        reached = (ricker_recruits(s[:, None], a, b) - s[:, None]) / np.where(most, most, np.nan)
    counts = [(reached >= share).sum(1) for share in np.asarray(shares, np.float32)]
    return np.array(counts) / len(msy)
