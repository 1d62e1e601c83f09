"""Coordinates in which the posterior is close to a standard normal, so that it mixes.

Given the four precisions, the other parameters are nearly normal. Their mode and curvature are
found at typical precisions, and give axes that are independent and of unit variance there: that
removes the ridges between abundance, capture rates, travel and dropout. The axes are then turned
so that each leans on one precision. When precision h is e^z times its typical value, axis k has

    precision  P = 1 + sum over h of share[h, k] (e^z - 1)
    mean           sum over h of pull[h, k] (e^z - 1) / P

and sampling it standardised by these removes the funnels. It is an exact change of variables: a
poor fit of the normal costs speed, and never changes the posterior.
"""

import numpy as np
from scipy.linalg import solve_triangular

from escapement.estimators.estimate import NotEstimable
from escapement.estimators.time_stratified.density import (
    CAPTURE,
    CENTRE,
    DIAGONAL_MAX_PRECISION,
    N_BENDS,
    N_PRECISIONS,
    NOISE,
    PULLS,
    RATES,
    SHAPES,
    SHARES,
    SPLINE,
    TRAVEL,
)
from escapement.estimators.time_stratified.model import Coordinates, Density, Model
from escapement.estimators.time_stratified.strata import Floats

LATENT = slice(N_PRECISIONS, None)
# No turn suits all four precisions exactly. That of the capture rates ranges most widely by far, so
# it is suited first, and the others settle the axes that it leaves free.
WEIGHTS = (-1e-4, 1e-4, 1.0, -1e-3)


def coordinates(model: Model) -> Coordinates:
    """The axes, a row each; and a row of centre, shares and pulls for each place in a point."""
    density, _ = model.density()
    point = model.start()
    for _ in range(40):
        point, root, gain = _newton_step(density, point)
        # The inverse of the curvature is whitening.T @ whitening.
        whitening = solve_triangular(root, np.eye(len(root)), lower=True)
        priors = _priors(model, point)
        leanings = [whitening @ contrasts.T for contrasts, _, _ in priors]
        change = _typical(model, point, priors, leanings) - point[:N_PRECISIONS]
        if gain < 0.05 and np.abs(change).max() < 0.15:
            break
        point[:N_PRECISIONS] += change.clip(-1.5, 1.5)
    mixed = sum(w * leaning @ leaning.T for w, leaning in zip(WEIGHTS, leanings, strict=True))
    turn = np.linalg.eigh(mixed)[1].T
    bends = np.zeros((model.size, N_BENDS))
    bends[:, CENTRE] = point
    shares, pulls = bends[LATENT, SHARES:PULLS].T, bends[LATENT, PULLS:].T
    for h, (leaning, (_, values, _)) in enumerate(zip(leanings, priors, strict=True)):
        shares[h] = ((turn @ leaning) ** 2).sum(axis=1)
        pulls[h] = -turn @ leaning @ values
    if not model.n_lags:
        shares[CAPTURE] = pulls[CAPTURE] = 0  # That precision is bounded, and makes no funnel.
    shares /= np.maximum(shares.sum(axis=0) / 0.999, 1)
    # Rows are padded to a length that vector instructions divide.
    axes = np.zeros((model.size, -(-model.size // 32) * 32), np.float32)
    axes[LATENT, N_PRECISIONS : model.size] = turn @ whitening
    return axes, bends


def _newton_step(density: Density, point: Floats) -> tuple[Floats, Floats, float]:
    """A step towards the mode, the Cholesky factor of the curvature, and the height gained."""
    nudges = 1e-4 * np.eye(len(point))[LATENT]
    changes = np.array([density(point - e)[1].copy() - density(point + e)[1] for e in nudges])
    curvature = (changes[:, LATENT] + changes[:, LATENT].T) / 4e-4
    height, slope = density(point)
    if not np.isfinite(curvature).all():
        raise NotEstimable("The posterior has no peak that the sampler can start from.")
    damping = 1e-2
    while True:
        try:
            root = np.linalg.cholesky(curvature + damping * np.eye(len(curvature)))
            break
        except np.linalg.LinAlgError:
            damping *= 4
    step = np.zeros_like(point)
    step[LATENT] = solve_triangular(root.T, solve_triangular(root, slope[LATENT], lower=True))
    for length in 0.5 ** np.arange(20) / max(np.abs(step).max() / 2, 1):
        if (gain := density(point + length * step)[0] - height) >= 0:
            return point + length * step, root, gain
    return point, root, 0.0


def _priors(model: Model, point: Floats) -> list[tuple[Floats, Floats, float]]:
    """For each precision, the standardised contrasts that it governs: slopes, values and number.

    The spline and the noise share the contrasts of the run curve by their parts of the variance.
    """
    tau = _precisions(model, point)
    unit = np.eye(model.size)[:, LATENT]
    missed = np.exp(point[model.missed])
    fish = model.caught + missed
    curve = model.rotation * (missed / fish) @ unit[model.missed]
    variance = model.vague + model.rough / tau[SPLINE] + 1 / tau[NOISE]
    priors = []
    for part in (model.rough / tau[SPLINE], 1 / tau[NOISE]):
        weight = np.sqrt(part) / variance
        values = weight * (model.rotation @ np.log(fish))
        priors.append((weight[:, None] * curve, values, float((part / variance).sum())))
    for h, members, means in (
        (CAPTURE, model.logits, model.logit_mean),
        (TRAVEL, model.hazards, model.hazard_means),
    ):
        contrasts = np.sqrt(tau[h]) * (unit[members] - unit[means]).reshape(-1, unit.shape[1])
        priors.append((contrasts, contrasts @ point[LATENT], len(contrasts)))
    return priors


def _precisions(model: Model, point: Floats) -> Floats:
    tau = np.exp(point[:N_PRECISIONS])
    if not model.n_lags:
        tau[CAPTURE] /= 1 + tau[CAPTURE] / DIAGONAL_MAX_PRECISION
    return tau


def _typical(
    model: Model, point: Floats, priors: list[tuple[Floats, Floats, float]], leanings: list[Floats]
) -> Floats:
    """The next log precisions: degrees of freedom over sums of squares."""
    squares = np.array([values @ values for _, values, _ in priors]) / _precisions(model, point)
    freedom = np.array([n for _, _, n in priors]) - [(leaning**2).sum() for leaning in leanings]
    tau = (np.array(SHAPES) + freedom.clip(0.1) / 2) / (np.array(RATES) + squares / 2)
    if not model.n_lags:
        share = min(tau[CAPTURE] / DIAGONAL_MAX_PRECISION, 0.7)
        tau[CAPTURE], tau[TRAVEL] = DIAGONAL_MAX_PRECISION * share / (1 - share), 1
    return np.asarray(np.log(tau))
