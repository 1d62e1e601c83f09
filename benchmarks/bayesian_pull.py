"""The prior's pull on a postseason estimate: python -m benchmarks.bayesian_pull [SEASONS].

The prior takes the weeks' capture rates for draws from one distribution. Here they fall in one step
as the tagging rate rises, so pulling them together moves the estimate towards the pooled one.
"""

import sys

import numpy as np
import polars as pl
from tabulate import tabulate

from escapement.estimators.petersen import chapman
from escapement.estimators.time_stratified.posterior import time_stratified
from escapement.estimators.time_stratified.strata import TimeStrata

SHAPE = np.array([1, 2, 3, 3.5, 3, 2, 1, 0]) / 15.5
TAGGING = np.repeat([0.02, 0.05], [3, 5])
CAPTURE = np.repeat([0.25, 0.1], [3, 6])
RUNS = (25_000, 248_000, 1_240_000)


def stepped_season(rng, run):
    """Half of each week's fish reach the fishery in that week, and half in the next."""
    arriving = rng.multinomial(run, SHAPE)
    released = rng.binomial(arriving, TAGGING)
    tags, others = (rng.multinomial(fish, [0.5, 0.5]) for fish in (released, arriving - released))
    recaptured = rng.binomial(tags, np.column_stack([CAPTURE[:-1], CAPTURE[1:]]))
    untagged = rng.binomial(others[:, 0] + np.roll(others[:, 1], 1), CAPTURE[:-1])
    return TimeStrata(*(counts.astype(float) for counts in (released, recaptured, untagged)))


def errors(run, n_seasons, draws=500):
    """Each season's errors, as shares of the run."""
    rows = []
    for seed in range(n_seasons):
        rng = np.random.default_rng([run, seed])
        strata = stepped_season(rng, run)
        total = time_stratified(strata, rng, draws).total
        recaptured = strata.recaptured.sum()
        pooled = chapman(strata.released.sum(), strata.untagged.sum() + recaptured, recaptured)
        rows.append(
            {
                "recaptures": recaptured,
                "error": total.value / run - 1,
                "cv": total.se / run,
                "covered": total.ci_lower <= run <= total.ci_upper,
                "pooled_error": pooled.value / run - 1,
            }
        )
    return pl.DataFrame(rows)


def main():
    n_seasons = int(sys.argv[1]) if sys.argv[1:] else 150
    rows = [(run, *errors(run, n_seasons).mean().row(0)) for run in RUNS]
    headers = ["Run", "Recaptures", "Bias", "Posterior CV", "Covered", "Pooled estimate's bias"]
    print(tabulate(rows, headers, "github", floatfmt=["", ".0f"] + [".1%"] * 4, intfmt=","))


if __name__ == "__main__":
    main()
