"""Whether a fit can be trusted: did the chains agree, and does the model fit the counts?"""

from dataclasses import dataclass

import numpy as np

from escapement.estimators.time_stratified.model import Model
from escapement.estimators.time_stratified.sampler import Chains, effective_draws, r_hat
from escapement.estimators.time_stratified.strata import Floats

MAX_R_HAT = 1.01
MAX_STRATUM_R_HAT = 1.05
MIN_EFFECTIVE_DRAWS = 400
MAX_DIVERGENT_SHARE = 0.005
MIN_P_VALUE = 0.01
REPLICATES = 500


@dataclass(frozen=True)
class Checks:
    """R-hat, effective draws and CV are those of total abundance."""

    draws: int
    r_hat: float
    stratum_r_hat: float
    effective_draws: float
    divergences: int
    cv: float
    p_value: float

    @property
    def sampling_faults(self) -> list[str]:
        """What more, and more careful, sampling might mend."""
        tests = {
            f"R-hat is {self.r_hat:.3f}": self.r_hat <= MAX_R_HAT,
            f"a stratum's R-hat is {self.stratum_r_hat:.3f}": (
                self.stratum_r_hat <= MAX_STRATUM_R_HAT
            ),
            f"there are only {self.effective_draws:.0f} effective draws": (
                self.effective_draws >= MIN_EFFECTIVE_DRAWS
            ),
            f"{self.divergences} of {self.draws} draws diverged": (
                self.divergences <= MAX_DIVERGENT_SHARE * self.draws
            ),
        }
        return [fault for fault, has_passed in tests.items() if not has_passed]

    @property
    def faults(self) -> list[str]:
        """Every check that failed.

        >>> Checks(4000, 1.002, 1.004, 3000, divergences=80, cv=0.1, p_value=0.4).faults
        ['80 of 4000 draws diverged']
        """
        tests = {
            "the posterior SD is larger than the mean": self.cv <= 1,
            f"the model does not fit the counts (predictive P = {self.p_value:.3f})": (
                self.p_value >= MIN_P_VALUE
            ),
        }
        return self.sampling_faults + [fault for fault, passed in tests.items() if not passed]


def check(model: Model, chains: Chains, total: Floats, rng: np.random.Generator) -> Checks:
    """`total` holds the draws of total abundance, by chain and draw."""
    by_stratum = np.moveaxis(model.untagged(chains.points), -1, 0)
    points = chains.points.reshape(total.size, -1)
    return Checks(
        draws=total.size,
        r_hat=r_hat(total),
        stratum_r_hat=float(np.max([r_hat(stratum) for stratum in by_stratum])),
        effective_draws=effective_draws(total),
        divergences=chains.divergences,
        cv=float(total.std(ddof=1) / total.mean()),
        p_value=predictive_p_value(model, points[:: max(len(points) // REPLICATES, 1)], rng),
    )


def predictive_p_value(model: Model, points: Floats, rng: np.random.Generator) -> float:
    """How often counts drawn from the fit lie further from it than the real counts do.

    The distance is Freeman and Tukey's, sum (sqrt(count) - sqrt(expected))^2, over the cells of the
    recapture matrix and the untagged catches.
    """
    strata, rows = model.strata, model.releases
    capture = model.capture(points)
    share = model.share_staying(points)[:, None, None]
    chances = share * model.travel(points) * capture[:, strata.arrivals[rows]]
    released = strata.released[rows]
    outcomes = np.concatenate([chances, np.zeros((*chances.shape[:2], 1))], axis=-1)
    recaptured = rng.multinomial(released.round().astype(int), outcomes * (1 - 1e-9))[..., :-1]
    counted = np.flatnonzero(model.fished & model.is_counted)
    passed, rates = model.untagged(points)[:, counted].clip(max=1e15), capture[:, counted]
    caught = rng.binomial(passed.round().astype(int), rates)

    def distance(tags: Floats, untagged: Floats) -> Floats:
        of_tags = (np.sqrt(tags) - np.sqrt(released[:, None] * chances)) ** 2
        of_untagged = (np.sqrt(untagged) - np.sqrt(passed * rates)) ** 2
        return np.asarray(of_tags.sum(axis=(1, 2)) + of_untagged.sum(axis=1))

    observed = distance(strata.recaptured[rows], model.caught[counted])
    return float(np.mean(distance(recaptured.astype(float), caught.astype(float)) >= observed))
