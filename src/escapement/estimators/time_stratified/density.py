"""The log posterior and its gradient, compiled. Plain loops keep the compile short.

A point holds, in order:

    4   log precisions: of the spline, of the run about it, of capture rates, of travel times
    t   log of the untagged fish that were not caught
    f   logit capture probabilities of the fished strata
    1   their mean
    D   mean logit hazards of arriving at each lag but the last
    sD  logit hazards of each stratum that released tags
    1   logit share of the tags that did not drop out

A part that the model lacks is a standard normal that touches nothing else.
"""

from collections.abc import Callable
from math import exp, inf, log, sqrt
from typing import Any, TypeVar, cast

import numpy as np
from numba import njit
from numpy.typing import NDArray

from escapement.estimators.time_stratified.strata import Floats

SPLINE, NOISE, CAPTURE, TRAVEL = range(4)
N_PRECISIONS = 4
# The gamma priors of the precisions, and the other priors that do not depend on the data.
SHAPES = (1.0, 1.0, 0.001, 0.1)
RATES = (0.05, 0.05, 0.001, 0.1)
HAZARD_PRECISION = 0.666
DIAGONAL_MAX_PRECISION = 10.0
DIAGONAL_MAX_LOGIT = 10.0

# The rows of the table of strata, and the places of the constants.
CAUGHT, IS_COUNTED, RECOVERED, IS_FISHED, VAGUE, ROUGH = range(6)
CAPTURE_MEAN, CAPTURE_SD, UNFISHED_RATE, STAYED, DROPPED = range(5)
# The columns of `bends`.
CENTRE, SHARES, PULLS, N_BENDS = 0, 1, 1 + N_PRECISIONS, 1 + 2 * N_PRECISIONS

Singles = NDArray[np.float32]
_Function = TypeVar("_Function", bound=Callable[..., Any])


def _compiled(cache: bool = False) -> Callable[[_Function], _Function]:
    """Sums may be reordered, which vectorises them, but infinity and NaN keep their meaning.

    Nothing is allocated, so arrays need no reference counts, which are slow to compile and run.
    """
    options: dict[str, Any] = {"fastmath": {"reassoc", "contract"}, "error_model": "numpy"}
    options |= {"_nrt": False, "no_cpython_wrapper": not cache, "no_cfunc_wrapper": True}
    return cast(Callable[[_Function], _Function], njit(cache=cache, **options))


@_compiled()
def _log_gamma(x: float) -> tuple[float, float]:
    """log gamma(x) less a constant, and its slope, by Stirling's series; good to 1e-9."""
    product, slope = 1.0, 0.0
    while x < 8.0:
        product *= x
        slope -= 1.0 / x
        x += 1.0
    ln, r = log(x), 1.0 / x
    r2 = r * r
    value = (x - 0.5) * ln - x + r * (1 / 12 - r2 * (1 / 360 - r2 / 1260))
    slope += ln - 0.5 * r - r2 * (1 / 12 - r2 * (1 / 120 - r2 / 252))
    return (value if product == 1.0 else value - log(product)), slope


@_compiled()
def _untagged(y: Floats, g: Floats, work: Floats, table: Floats, rotation: Floats) -> float:
    """The run curve's prior and the binomial catch. Adds to the slopes by p in `work[1]`."""
    t, total = table.shape[1], 0.0
    p, by_p, missed, eta, by_eta = work[0], work[1], work[2], work[3], work[4]
    for j in range(t):
        missed[j] = exp(y[N_PRECISIONS + j])
        eta[j] = log(table[CAUGHT, j] + missed[j])
    for h in range(CAPTURE):
        total += SHAPES[h] * y[h] - RATES[h] * exp(y[h])
        g[h] = SHAPES[h] - RATES[h] * exp(y[h])
    smooth, noise = exp(-y[SPLINE]), exp(-y[NOISE])
    for k in range(t):
        part = 0.0
        for j in range(t):
            part += rotation[k, j] * eta[j]
        precision = 1.0 / (table[VAGUE, k] + table[ROUGH, k] * smooth + noise)
        total += 0.5 * (log(precision) - precision * part * part)
        excess = 0.5 * precision * (1.0 - precision * part * part)
        g[SPLINE] += excess * table[ROUGH, k] * smooth
        g[NOISE] += excess * noise
        for j in range(t):
            by_eta[j] -= precision * part * rotation[k, j]
    for j in range(t):
        fish = table[CAUGHT, j] + missed[j]
        total += y[N_PRECISIONS + j] - eta[j]
        by_fish = (by_eta[j] - 1.0) / fish
        if table[IS_COUNTED, j]:
            above, above_slope = _log_gamma(fish + 1.0)
            below, below_slope = _log_gamma(missed[j] + 1.0)
            log_missed = log(1.0 - p[j])
            total += above - below + missed[j] * log_missed
            by_fish += above_slope - below_slope + log_missed
            by_p[j] -= missed[j] / (1.0 - p[j])
        g[N_PRECISIONS + j] = 1.0 + by_fish * missed[j]
    return total


@_compiled()
def _tagged(y: Floats, g: Floats, work: Floats, tags: Floats, constants: Floats) -> float:
    """Travel, dropout and the multinomial of each release, less its terms in log p.

    A row of `tags` is the stratum, the tags never seen again, and the recaptures by lag.
    """
    lags = tags.shape[1] - 3
    total: float = 0.0
    p, by_p, hazard, onward = work[0], work[1], work[2], work[3]
    last = len(y) - 1
    means = last - (len(tags) + 1) * lags
    has_dropout = constants[DROPPED] > 0.0
    share = 1.0 / (1.0 + exp(-y[last])) if has_dropout else 1.0
    tau, by_share, recaptures, squares = exp(y[TRAVEL]), 0.0, 0.0, 0.0
    for d in range(lags):
        total -= 0.5 * HAZARD_PRECISION * y[means + d] * y[means + d]
        g[means + d] = -HAZARD_PRECISION * y[means + d]
    for i in range(len(tags)):
        stratum, row = int(tags[i, 0]), means + (i + 1) * lags
        # From the last lag back: the chance of being caught, for a fish that has not yet arrived.
        seen, at_risk = p[stratum + lags], tags[i, 2 + lags]
        for d in range(lags - 1, -1, -1):
            r, arrived = y[row + d], tags[i, 2 + d]
            later = 1.0 / (1.0 + exp(r))
            at_risk += arrived
            if at_risk > 0.0:
                total += arrived * r + at_risk * log(later)
            gap = r - y[means + d]
            squares += gap * gap
            g[means + d] += tau * gap
            hazard[d], onward[d] = 1.0 - later, seen
            g[row + d] = arrived - at_risk * hazard[d] - tau * gap
            seen += hazard[d] * (p[stratum + d] - seen)
        recaptures += at_risk
        total += tags[i, 1] * log(1.0 - share * seen)
        pull = -tags[i, 1] / (1.0 - share * seen)
        by_share += pull * seen
        pull *= share
        for d in range(lags):
            by_p[stratum + d] += pull * hazard[d]
            g[row + d] += pull * hazard[d] * (1.0 - hazard[d]) * (p[stratum + d] - onward[d])
            pull *= 1.0 - hazard[d]
        by_p[stratum + lags] += pull
    if lags:
        shape, rate = SHAPES[TRAVEL] + 0.5 * lags * len(tags), RATES[TRAVEL] + 0.5 * squares
        total += shape * y[TRAVEL] - rate * tau
        g[TRAVEL] = shape - rate * tau
    else:
        total -= 0.5 * y[TRAVEL] * y[TRAVEL]
        g[TRAVEL] = -y[TRAVEL]
    if has_dropout:
        stayed, dropped = constants[STAYED] + recaptures, constants[DROPPED]
        total += stayed * log(share) + dropped * log(1.0 - share)
        g[last] = (stayed + by_share * share) * (1.0 - share) - dropped * share
    else:
        total -= 0.5 * y[last] * y[last]
        g[last] = -y[last]
    return total


@_compiled()
def _capture_rates(
    y: Floats, work: Floats, table: Floats, constants: Floats, is_diagonal: bool
) -> None:
    """Leave each stratum's capture probability in `work[0]`, and clear the slopes."""
    t = table.shape[1]
    limit, at = DIAGONAL_MAX_LOGIT if is_diagonal else inf, N_PRECISIONS + t
    for j in range(work.shape[1]):
        work[0, j], work[1, j], work[4, j] = constants[UNFISHED_RATE], 0.0, 0.0
        if j < t and table[IS_FISHED, j]:
            logit = -limit if y[at] < -limit else limit if y[at] > limit else y[at]
            work[0, j] = 1.0 / (1.0 + exp(-logit))
            at += 1


@_compiled()
def _captures(
    y: Floats, g: Floats, work: Floats, table: Floats, constants: Floats, is_diagonal: bool
) -> float:
    """The terms in log p, and the prior of the capture rates. Uses the slopes in `work[1]`."""
    t, p, by_p = table.shape[1], work[0], work[1]
    limit, mean = DIAGONAL_MAX_LOGIT if is_diagonal else inf, N_PRECISIONS + t
    for j in range(t):
        mean += int(table[IS_FISHED, j])
    # The diagonal model's precision is bounded, so its place holds a logit of the bound's share.
    slack = 1.0 / (1.0 + exp(y[CAPTURE]) / DIAGONAL_MAX_PRECISION) if is_diagonal else 1.0
    tau = exp(y[CAPTURE]) * slack
    shape, rate, at = SHAPES[CAPTURE], RATES[CAPTURE], N_PRECISIONS + t
    gap = (y[mean] - constants[CAPTURE_MEAN]) / constants[CAPTURE_SD]
    total: float = -0.5 * gap * gap
    g[mean] = -gap / constants[CAPTURE_SD]
    for j in range(t):
        if table[IS_FISHED, j]:
            caught = table[RECOVERED, j] + table[CAUGHT, j]
            total += caught * log(p[j])
            gap = y[at] - y[mean]
            shape, rate = shape + 0.5, rate + 0.5 * gap * gap
            g[mean] += tau * gap
            g[at] = -tau * gap
            if -limit < y[at] < limit:
                g[at] += (caught + by_p[j] * p[j]) * (1.0 - p[j])
            at += 1
    g[CAPTURE] = (shape - rate * tau) * slack + slack - 1.0
    return total + shape * log(tau) - rate * tau + log(slack)


@_compiled(cache=True)
def log_density(
    table: Floats,
    rotation: Floats,
    tags: Floats,
    constants: Floats,
    axes: Singles,
    bends: Floats,
    state: Floats,
    singles: Singles,
    work: Floats,
    slope: Floats,
    z: Floats,
) -> tuple[float, Floats]:
    """The log posterior and its gradient at z, in the coordinates that `geometry` describes.

    With no `axes`, z is the point itself. The point is left in `state[0]`. The next call writes
    over the gradient. The axes are in single precision, which halves the time of the products.
    """
    n, first = len(z), N_PRECISIONS
    y, g, scale, shift, growth = state[0], state[1], state[2], state[3], state[4]
    offset, by_offset = singles[0], singles[1]
    for j in range(n):
        offset[j] = z[j] if j < first or len(axes) == 0 else 0.0
    for h in range(first):
        growth[h] = exp(z[h]) - 1.0
    total, volume = 0.0, 1.0
    for k in range(first, len(axes)):
        precision, pull = 1.0, 0.0
        for h in range(first):
            precision += bends[k, SHARES + h] * growth[h]
            pull += bends[k, PULLS + h] * growth[h]
        scale[k] = 1.0 / sqrt(precision)
        shift[k] = pull * scale[k] * scale[k]
        step = np.float32(shift[k] + scale[k] * z[k])
        for j in range(axes.shape[1]):
            offset[j] += step * axes[k, j]
        volume *= scale[k]
        if not 1e-100 < volume < 1e100:
            total, volume = total + log(volume), 1.0
    for j in range(n):
        y[j] = bends[j, CENTRE] + offset[j] if len(axes) else z[j]
    _capture_rates(y, work, table, constants, tags.shape[1] == 3)
    total += log(volume) + _untagged(y, g, work, table, rotation)
    total += _tagged(y, g, work, tags, constants)
    total += _captures(y, g, work, table, constants, tags.shape[1] == 3)
    for j in range(n):
        slope[j] = by_offset[j] = g[j]
    for k in range(first, len(axes)):
        by_axis = np.float32(0.0)
        for j in range(axes.shape[1]):
            by_axis += axes[k, j] * by_offset[j]
        slope[k] = by_axis * scale[k]
        by_precision = -(by_axis * (shift[k] + 0.5 * scale[k] * z[k]) + 0.5)
        for h in range(first):
            change = by_axis * bends[k, PULLS + h] + by_precision * bends[k, SHARES + h]
            slope[h] += change * scale[k] * scale[k] * (growth[h] + 1.0)
    return total, slope
