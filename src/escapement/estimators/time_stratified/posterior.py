"""Fit a season, and summarise the posterior."""

from dataclasses import dataclass, field
from functools import cache

import numpy as np
from threadpoolctl import ThreadpoolController

from escapement.estimators.estimate import Estimate, NotEstimable
from escapement.estimators.time_stratified.checks import Checks, check
from escapement.estimators.time_stratified.ends import untagged_with_ends
from escapement.estimators.time_stratified.geometry import coordinates
from escapement.estimators.time_stratified.model import Model
from escapement.estimators.time_stratified.sampler import sample
from escapement.estimators.time_stratified.spline import segments
from escapement.estimators.time_stratified.strata import Floats, TimeStrata

# The time of a draw grows with the square of the parameters.
MAX_PARAMETERS = 2500
# Each attempt's multiple of the draws, its tuning draws and its target acceptance rate.
ATTEMPTS = ((1, 200, 0.85), (2, 500, 0.98), (2, 500, 0.998))


@dataclass(frozen=True)
class Posterior:
    """A row of each array is a draw, and a column a stratum.

    `untagged` fish are counted as they pass the recovery site, and `tagged` fish that did not drop
    out as they are released. `travel` is the mean number of strata between the two sites, and
    `lags` the share of the fish that take 0, 1, ... strata. `dropout_error` is the part of the
    total's standard error that is due to the dropout rate.
    """

    total: Estimate
    untagged: Floats
    tagged: Floats
    capture: Floats
    travel: float
    checks: Checks
    lags: Floats = field(default_factory=lambda: np.ones(1))
    dropout_error: float = 0.0

    def passage(self, proportion: float) -> Estimate:
        """When that share of the untagged fish had passed. Stratum j lasts from j to j + 1."""
        passed = self.untagged.cumsum(axis=1)
        remaining = proportion * passed[:, -1:] - (passed - self.untagged)
        return summarise((remaining / self.untagged).clip(0, 1).sum(axis=1))


def summarise(draws: Floats) -> Estimate:
    """The mean, SD and central 95% interval of a quantity's draws."""
    lower, upper = np.quantile(draws, [0.025, 0.975])
    return Estimate(float(draws.mean()), float(draws.std(ddof=1)), float(lower), float(upper))


def time_stratified(
    strata: TimeStrata, rng: np.random.Generator, draws: int = 1000, *, ends_from_tags: bool = False
) -> Posterior:
    """Abundance from releases and recoveries stratified by time, with the priors of BTSPAS.

    With U untagged fish passing, capture probability p, travel time theta and a share a of the
    tags not dropping out (Bonner and Schwarz 2011, Biometrics 67:1498-1507):

        log U[j]          ~ Normal(penalised spline in j, sigma_e)
        logit p[j]        ~ Normal(beta, sigma_p)
        untagged[j]       ~ Binomial(U[j], p[j])
        recaptured[i, :]  ~ Multinomial(released[i], a theta[i, d] p[i + d])
        total             = sum(U) + Binomial(sum(released), a)

    Four chains keep `draws` each. If they do not converge, they are run again for twice as long
    with smaller steps, and once more if those diverge.
    Do not use a fit whose `checks.faults` is not empty.

    With `ends_from_tags`, strata before the first catch and after the last take their fish from
    their tags and not from the run curve, which BTSPAS does not do: see `untagged_with_ends`.

    >>> released = np.full(5, 500.0)
    >>> untagged = np.array([400.0, 1000, 1500, 1100, 500])
    >>> fit = time_stratified(TimeStrata(released, released[:, None] / 5, untagged),
    ...                       np.random.default_rng(1))
    >>> round(fit.total.value, -3), fit.checks.faults  # 4,500 / 0.2 + 2,500
    (25000.0, [])
    """
    _require_enough(strata)
    model = Model(strata)
    if model.size > MAX_PARAMETERS:
        raise NotEstimable(
            f"{model.n_strata} strata with recaptures up to {model.n_lags} strata late are too "
            "many to fit. Use longer strata, such as weeks."
        )
    # Threads would change the last digits of the coordinates, and with them every draw.
    with _thread_pools().limit(limits=1), np.errstate(over="ignore"):
        standardised = coordinates(model)
        for attempt, (multiple, tune, target_accept) in enumerate(ATTEMPTS):
            chains = sample(model, standardised, multiple * draws, tune, target_accept, rng)
            if ends_from_tags:
                untagged = untagged_with_ends(model, chains.points, rng)
            else:
                untagged = model.untagged(chains.points)
            tags = strata.tags.sum()
            staying = rng.binomial(max(round(tags), 1), model.share_staying(chains.points))
            staying = np.maximum(staying * tags / max(round(tags), 1), strata.recaptured.sum())
            total = untagged.sum(axis=-1) + staying
            checks = check(model, chains, total, rng)
            # Still smaller steps can mend divergences, and nothing else.
            if not checks.sampling_faults or (attempt and not checks.divergences):
                break
        points = chains.points.reshape(total.size, -1)
        lags = np.average(model.travel(points).mean(axis=0), 0, strata.released[model.releases])
        share = model.share_staying(points)
    return Posterior(
        summarise(total),
        untagged.reshape(total.size, -1),
        np.outer(staying, strata.tags / tags),
        model.capture(points)[:, : model.n_strata] * model.fished,
        float(lags @ np.arange(len(lags))),
        checks,
        lags,
        float(np.cov(total.ravel(), share)[0, 1] / share.std(ddof=1)) if share.min() < 1 else 0.0,
    )


def _require_enough(strata: TimeStrata) -> None:
    """The run curve's level and slope have flat priors, so catches must fix them."""
    if strata.recaptured.sum() <= 0:
        raise NotEstimable("No marked fish were recaptured.")
    has_catch = strata.fished & (strata.untagged > 0)
    if has_catch.sum() < 2:
        raise NotEstimable("A run curve needs untagged fish caught in at least two strata.")
    for segment in segments(len(has_catch), strata.jump_after):
        if has_catch[segment].sum() < min(2, len(has_catch[segment])):
            raise NotEstimable("A part of the run between jumps has too few strata with a catch.")


@cache
def _thread_pools() -> ThreadpoolController:
    return ThreadpoolController()
