"""Fit the Ricker curve as the regression of ln(R/S) on S, with plain or AR(1) errors."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from escapement.estimators.estimate import NotEstimable
from escapement.estimators.ricker import Array

# The mean correction divides by 1 - phi^2, so phi is kept short of 1.
_PHIS = np.linspace(-0.95, 0.95, 191)
_MAX_REMEASURED_TABLES = 500


@dataclass(frozen=True)
class Ricker:
    """One set of parameters, or draws of them. `sigma` is the SD of the yearly shocks."""

    ln_alpha: Array
    beta: Array
    sigma: Array
    phi: Array


@dataclass(frozen=True)
class RickerFit:
    """The estimate, and draws that give intervals for anything computed from it.

    `p_value` is that of the one-sided t test of no density dependence, beta = 0.
    """

    estimate: Ricker
    draws: Ricker
    p_value: float


def fit_ricker(
    brood_years: ArrayLike,
    spawners: ArrayLike,
    recruits: ArrayLike,
    *,
    ar1: bool = False,
    spawners_se: ArrayLike = 0,
    recruits_covariance: ArrayLike | None = None,
    draws: int = 2000,
    rng: np.random.Generator | int | None = None,
    shared_covariance: ArrayLike | None = None,
) -> RickerFit:
    """ln(R/S) = ln_alpha - beta S + e, where e(t) = phi e(t - 1) + a normal shock.

    The plain fit is least squares (Hilborn and Walters 1992, chapter 7). With `ar1`, phi is the
    exact maximum likelihood estimate, and years may have gaps. The draws are from the posterior
    under flat priors on ln_alpha, beta, ln sigma and phi; for the plain fit they give the usual t
    intervals. To each is added the scatter of refits to brood tables redrawn, lognormally, from
    the errors of spawners and recruits. `shared_covariance` adds to the covariance of those
    errors, as an expansion factor does that many years share. Its rows are spawners, then recruits.

    >>> spawners = np.array([1000, 3000, 6000, 9000, 14_000])
    >>> fit = fit_ricker(range(5), spawners, spawners * np.exp(1.5 - 0.0001 * spawners), rng=1)
    >>> round(float(fit.estimate.ln_alpha), 6), round(float(fit.estimate.beta), 9)
    (1.5, 0.0001)
    """
    from scipy.special import stdtr

    s, r = np.asarray(spawners, float), np.asarray(recruits, float)
    gaps = np.diff(np.asarray(brood_years))
    n, random = len(s), np.random.default_rng(rng)
    df = n - 2 - ar1
    if df < 1:
        raise NotEstimable(f"{n} broods are too few for a fit.")
    if not (np.all(s > 0) and np.all(r > 0) and np.all(gaps > 0)):
        raise NotEstimable("Spawners and recruits must be above zero, in order of brood year.")
    if s.min() == s.max():
        raise NotEstimable("Every brood has the same number of spawners.")

    y = np.log(r / s)
    phis = _PHIS if ar1 else np.zeros(1)
    lines = _Lines.fit(s, y, gaps, phis)
    near = np.clip(lines.likeliest() + np.linspace(-0.01, 0.01, 101), phis[0], phis[-1])
    phi = np.array([_Lines.fit(s, y, gaps, near).likeliest() if ar1 else 0.0])
    best = _Lines.fit(s, y, gaps, phi)
    estimate = Ricker(best.ln_alpha[0], best.beta[0], np.sqrt(best.rss[0] / df), phi[0])
    p_value = float(stdtr(df, -estimate.beta * np.sqrt(best.sum_of_squares[0]) / estimate.sigma))
    drawn = lines.draw(draws, random)

    s_variance = np.diag(np.broadcast_to(np.square(spawners_se), n))
    r_variance = np.zeros((n, n)) if recruits_covariance is None else recruits_covariance
    if np.any(s_variance) or np.any(r_variance):
        size = min(draws, _MAX_REMEASURED_TABLES)
        if shared_covariance is None:
            s_error = _log_errors(s, s_variance, size, random)
            r_error = _log_errors(r, r_variance, size, random)
        else:
            joint = np.array(shared_covariance, float)
            joint[:n, :n] += s_variance
            joint[n:, n:] += np.asarray(r_variance)
            s_error, r_error = np.hsplit(_log_errors(np.r_[s, r], joint, size, random), 2)
        refits = _Lines.fit(s * np.exp(s_error), y + r_error - s_error, gaps, phi)

        def scatter(values: Array) -> Array:
            return np.resize(values - values.mean(), draws)

        drawn = Ricker(
            drawn.ln_alpha + scatter(refits.ln_alpha),
            drawn.beta + scatter(refits.beta),
            drawn.sigma * np.exp(scatter(np.log(refits.rss) / 2)),
            drawn.phi,
        )
    return RickerFit(estimate, drawn, p_value)


def _log_errors(
    values: Array, covariance: ArrayLike, size: int, random: np.random.Generator
) -> Array:
    """Errors in the logarithms of lognormal values that have this covariance."""
    relative = np.asarray(covariance) / np.outer(values, values)
    spread, axes = np.linalg.eigh(np.log1p(np.maximum(relative, -0.99)))
    root = axes * np.sqrt(np.maximum(spread, 0)) @ axes.T
    return np.asarray(random.standard_normal((size, len(values))) @ root)


@dataclass(frozen=True)
class _Lines:
    """Generalised least squares, for many values of phi or for many tables at once."""

    n: int
    phi: Array
    ln_alpha: Array
    beta: Array
    rss: Array
    weight: Array  # The information on the line's height at mean_spawners, for sigma = 1.
    mean_spawners: Array
    sum_of_squares: Array
    log_scale: Array

    @classmethod
    def fit(cls, spawners: Array, y: Array, gaps: Array, phi: Array) -> "_Lines":
        # After a gap of d years, phi^d of the last error is left. The first year inherits nothing.
        carried = np.pad(phi[:, None] ** gaps, ((0, 0), (1, 0)))
        scale = np.sqrt((1 - carried**2) / (1 - phi[:, None] ** 2))
        one, x, y = ((v - carried * np.roll(v, 1, -1)) / scale for v in ([1.0], spawners, y))
        weight = np.vecdot(one, one)
        mean_x, mean_y = np.vecdot(one, x) / weight, np.vecdot(one, y) / weight
        x, y = x - mean_x[:, None] * one, y - mean_y[:, None] * one
        squares = np.vecdot(x, x)
        beta = -np.vecdot(x, y) / squares
        residuals = y + beta[:, None] * x
        rss = np.maximum(np.vecdot(residuals, residuals), 1e-24)
        ln_alpha, log_scale = mean_y + beta * mean_x, np.log(scale).sum(-1)
        return cls(len(gaps) + 1, phi, ln_alpha, beta, rss, weight, mean_x, squares, log_scale)

    def log_likelihood(self) -> Array:
        return np.asarray(-self.n / 2 * np.log(self.rss) - self.log_scale)

    def likeliest(self) -> float:
        return float(self.phi[self.log_likelihood().argmax()])

    def draw(self, size: int, random: np.random.Generator) -> Ricker:
        """Phi from its marginal posterior, then sigma, the slope and the height given phi."""
        marginal = self.log_likelihood() + np.log(self.rss)
        marginal -= np.log(self.weight * self.sum_of_squares) / 2
        chances = np.exp(marginal - marginal.max())
        i = random.choice(len(chances), size, p=chances / chances.sum())
        sigma = np.sqrt(self.rss[i] / random.chisquare(self.n - 2, size))
        steeper = sigma * random.standard_normal(size) / np.sqrt(self.sum_of_squares[i])
        higher = sigma * random.standard_normal(size) / np.sqrt(self.weight[i])
        ln_alpha = self.ln_alpha[i] + higher + steeper * self.mean_spawners[i]
        return Ricker(ln_alpha, self.beta[i] + steeper, sigma, self.phi[i])
