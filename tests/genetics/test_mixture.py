"""The estimators, against algebra."""

from itertools import product

import numpy as np
import pytest
from scipy.special import gammaln

from escapement.estimators.genotypes import MISSING, find_duplicates, log_likelihoods
from escapement.estimators.mixture import conditional_mixture


def test_the_genotypes_of_a_locus_have_probabilities_that_sum_to_one():
    counts = [[[5, 0], [0, 0], [2, 0]]]  # The second collection has no fish at this locus.
    diploid = [[[a, b]] for a in range(3) for b in range(a, 3)]
    haploid = [[[a, MISSING]] for a in range(3)]
    for genotypes in (diploid, haploid, [[[MISSING, MISSING]]]):
        assert np.exp(log_likelihoods(genotypes, counts, [3])).sum(axis=0) == pytest.approx(1)


@pytest.mark.parametrize("n_collections", [1, 2, 7])
def test_the_sampler_gives_the_posterior_found_by_listing_every_origin(n_collections):
    rng = np.random.default_rng(n_collections)
    logs = rng.normal(0, 1.5, (3, n_collections))
    origins = np.eye(n_collections)[list(product(range(n_collections), repeat=3))]
    dirichlet = origins.sum(axis=1) + 1 / n_collections
    weights = np.exp((origins * logs).sum(axis=(1, 2)) + gammaln(dirichlet).sum(axis=1))
    fit = conditional_mixture(logs, rng, sweeps=30_000)
    expected = np.average(dirichlet / 4, axis=0, weights=weights)
    assert fit.proportions.mean(axis=0) == pytest.approx(expected, abs=0.02)
    assert fit.origins == pytest.approx(np.average(origins, axis=0, weights=weights), abs=0.02)


def test_of_two_samples_of_a_fish_the_better_typed_is_kept():
    genotypes = np.random.default_rng(1).integers(0, 4, (700, 40, 2))
    genotypes[[3, 650, 651]] = genotypes[600]
    genotypes[3, 0] = MISSING
    genotypes[650, :2] = 9  # 38 of 40 agree, which is 95%.
    genotypes[651, :3] = 8
    assert find_duplicates(genotypes) == {650: 600, 3: 600}
