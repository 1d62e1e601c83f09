"""The prior of the run curve: a penalised cubic spline, with its coefficients integrated out."""

from itertools import pairwise

import numpy as np
from scipy.interpolate import BSpline
from scipy.linalg import block_diag

from escapement.estimators.time_stratified.strata import Floats

VAGUE_VARIANCE = 1e6


def segments(n_strata: int, jump_after: tuple[int, ...]) -> list[slice]:
    """The stretches between jumps.

    >>> segments(9, jump_after=(3,))
    [slice(0, 4, None), slice(4, 9, None)]
    """
    ends = sorted({0, n_strata} | {last + 1 for last in jump_after if 0 <= last < n_strata})
    return [slice(start, stop) for start, stop in pairwise(ends)]


def basis(length: int) -> Floats:
    """Cubic B-splines at the strata of one segment, with a knot at every fourth, as in BTSPAS.

    >>> basis(14).shape
    (14, 7)
    """
    inner = np.arange(5, length, 4) / (length + 1) if length >= 8 else [0.5]
    places = np.arange(1, length + 1) / (length + 1)
    knots = np.r_[np.zeros(4), inner, np.ones(4)]
    return np.asarray(BSpline.design_matrix(places, knots, 3).toarray())


def independent_parts(n_strata: int, jump_after: tuple[int, ...]) -> tuple[Floats, Floats, Floats]:
    """A rotation of log abundance whose rows are independent under the prior, and their variances.

    The coefficients are a line plus a second-order random walk of precision tau_b, and log
    abundance is the spline plus noise of precision tau_e. So row k is normal about 0 with variance
    `vague[k] + rough[k] / tau_b + 1 / tau_e`. The line's two rows are the vague ones.
    """
    rotations, vague, rough = [], [], []
    for segment in segments(n_strata, jump_after):
        splines = basis(segment.stop - segment.start)
        k = np.arange(splines.shape[1])
        line = splines @ np.column_stack([np.ones_like(k), k])
        walk = splines @ np.maximum(k[:, None] - k[1:-1], 0)
        along, across = np.split(np.linalg.svd(line)[0], [2], axis=1)
        variances, directions = np.linalg.eigh(across.T @ walk @ walk.T @ across)
        rotations.append(np.hstack([along, across @ directions]).T)
        vague += [VAGUE_VARIANCE] * along.shape[1] + [0.0] * across.shape[1]
        rough += [0.0] * along.shape[1] + list(np.maximum(variances, 0))
    return np.ascontiguousarray(block_diag(*rotations)), np.array(vague), np.array(rough)
