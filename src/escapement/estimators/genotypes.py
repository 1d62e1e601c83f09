"""Genotypes as arrays: their quality checks, and their likelihood in a baseline.

Genotypes have the shape (fish, loci, 2). An allele is its position among its locus's alleles,
from 0, and `MISSING` where it was not called. A haploid locus has only its first allele.
"""

import numpy as np
from numpy.typing import ArrayLike, NDArray

MISSING = -1


def typed_loci(genotypes: ArrayLike) -> NDArray[np.bool_]:
    """Whether each fish has a call at each locus.

    >>> typed_loci([[[0, 1], [MISSING, MISSING]]]).tolist()
    [[True, False]]
    """
    return np.asarray(np.max(genotypes, axis=2) != MISSING)


def find_duplicates(genotypes: ArrayLike, min_match: float = 0.95) -> dict[int, int]:
    """The fish to remove as second samples of one fish, each with the fish that is kept.

    Two fish are one if they agree at `min_match` or more of the loci typed in both. The one with
    more loci is kept, or else the first.

    >>> find_duplicates([[[0, 1], [1, 1]], [[0, 0], [1, 1]], [[1, 0], [1, 1]]])
    {2: 0}
    """
    alleles = np.sort(np.asarray(genotypes, dtype=np.int64), axis=2) - MISSING
    calls = alleles[..., 1] * (alleles.max(initial=0) + 1) + alleles[..., 0]
    order = np.argsort(-(calls > 0).sum(axis=1), kind="stable")
    calls = calls[order]
    typed = (calls > 0).astype(np.float32)
    # With a column for each genotype of each locus, a matrix product counts the agreements.
    has = np.hstack([locus[:, None] == np.unique(locus[locus > 0]) for locus in calls.T])
    has = has.astype(np.float32)
    found: dict[int, int] = {}
    for start in range(0, len(calls), 500):
        stop = start + 500
        shared = (typed[start:stop] @ typed[:stop].T).astype(float)
        agreed = has[start:stop] @ has[:stop].T
        alike = np.tril((agreed >= min_match * shared - 1e-9) & (shared > 0), start - 1)
        for later, earlier in np.argwhere(alike):
            kept = int(order[earlier])
            found.setdefault(int(order[start + later]), found.get(kept, kept))
    return found


def chance_of_match(allele_counts: ArrayLike, min_match: float = 0.95) -> NDArray[np.float64]:
    """The chance, in each collection, that two unrelated fish would be taken for duplicates.

    `allele_counts` is (loci, alleles, collections). Two fish agree at a locus with probability
    2 (sum p^2)^2 - sum p^4 under random mating, and loci are independent.

    >>> chance_of_match([[[5], [5]], [[5], [5]]]).round(4).tolist()
    [0.1406]
    """
    counts = np.asarray(allele_counts, dtype=float)
    totals = counts.sum(axis=1, keepdims=True)
    p = counts / np.maximum(totals, 1)
    agree = np.where(totals[:, 0] > 0, 2 * (p**2).sum(axis=1) ** 2 - (p**4).sum(axis=1), 1)
    by_differences = np.zeros((int((1 - min_match) * len(counts) + 1e-9) + 1, counts.shape[2]))
    by_differences[0] = 1
    for chance in agree:
        by_differences[1:] = by_differences[1:] * chance + by_differences[:-1] * (1 - chance)
        by_differences[0] *= chance
    return np.asarray(by_differences.sum(axis=0))


def log_likelihoods(
    genotypes: ArrayLike, allele_counts: ArrayLike, n_alleles: ArrayLike
) -> NDArray[np.float64]:
    """The log probability of each fish's genotype in each collection, as (fish, collections).

    `allele_counts` is (loci, alleles, collections), padded with zeros, and `n_alleles` gives each
    locus's number of alleles, A. Allele frequencies have a Dirichlet prior of 1/A and are
    integrated out (Moran and Anderson 2019). With y = count + 1/A and T the sum of y, a homozygote
    has probability y_a (y_a + 1) / (T (T + 1)), a heterozygote 2 y_a y_b / (T (T + 1)), and a lone
    allele y_a / T. Loci multiply, and missing ones are skipped.

    >>> np.exp(log_likelihoods([[[0, 1]]], [[[2], [6]]], [2])).round(4).tolist()
    [[0.3611]]
    """
    alleles = np.sort(np.asarray(genotypes, dtype=np.int64), axis=2)
    counts = np.asarray(allele_counts, dtype=float)
    total = np.zeros((len(alleles), counts.shape[2]))
    for locus, n in enumerate(np.asarray(n_alleles)):
        y, t = counts[locus] + 1 / n, counts[locus].sum(axis=0) + 1
        calls, which = np.unique((alleles[:, locus] + 1) @ [n + 1, 1], return_inverse=True)
        b, a = (part[:, None] - 1 for part in np.divmod(calls, n + 1))
        first = y[a[:, 0]] / t
        second = np.where(a == b, y[b[:, 0]] + 1, 2 * y[b[:, 0]]) / (t + 1)
        total += np.log(np.where(a == MISSING, 1, first) * np.where(b == MISSING, 1, second))[which]
    return total
