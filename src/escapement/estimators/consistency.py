"""Tests of whether strata may be pooled for a Petersen estimate (Seber 1982, p. 438)."""

from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike, NDArray

from escapement.estimators.estimate import HypothesisTest, NotEstimable

_SIMULATED_TABLES = 2000


def chi_square_test(table: ArrayLike, rng: np.random.Generator | None = None) -> HypothesisTest:
    """Pearson's test of independence, sum (O - E)^2 / E, with no continuity correction.

    Empty rows and columns are left out. A table is sparse if a cell expects under 1, or over a
    fifth expect under 5 (Cochran 1954). Given `rng`, a sparse table that comes near rejection
    (P < 0.2) also gets a P-value from random tables with the same margins.

    >>> test = chi_square_test([[30, 10], [20, 20]])
    >>> round(test.statistic, 3), test.df
    (5.333, 1)
    """
    from scipy.special import chdtrc

    observed = np.asarray(table, dtype=float)
    if (observed < -1e-6).any():
        raise NotEstimable("A stratum has more recaptures than fish.")
    observed = observed[observed.sum(axis=1) > 1e-6][:, observed.sum(axis=0) > 1e-6]
    if min(observed.shape) < 2:
        raise NotEstimable("The test needs fish in two rows and two columns.")
    expected = _expected(observed)
    statistic = float(((observed - expected) ** 2 / expected).sum())
    df = (observed.shape[0] - 1) * (observed.shape[1] - 1)
    test = HypothesisTest(statistic, df, float(chdtrc(df, statistic)))
    n_thin = int((expected < 5).sum())
    if expected.min() >= 1 and n_thin <= expected.size / 5:
        return test
    note = f"The table is sparse: {n_thin} of {expected.size} cells expect under 5 fish."
    if rng is None or test.p_value >= 0.2:
        return replace(test, note=note)
    simulated = _simulated_p_value(observed, rng)
    return replace(test, simulated_p_value=simulated, note=f"{note} A simulated P-value decides.")


def equal_proportions_test(
    recaptured: ArrayLike, inspected: ArrayLike, rng: np.random.Generator | None = None
) -> HypothesisTest:
    """Whether the marked fraction is the same in each stratum of the second event.

    >>> test = equal_proportions_test([2, 9, 36, 1, 46, 1, 7], [17, 69, 236, 8, 276, 11, 63])
    >>> round(test.statistic, 3), test.df
    (2.048, 6)
    """
    return chi_square_test(np.array([recaptured, np.subtract(inspected, recaptured)]), rng)


def complete_mixing_test(
    recaptured: ArrayLike, marked: ArrayLike, rng: np.random.Generator | None = None
) -> HypothesisTest:
    """Whether the recaptured fraction is the same for each stratum of the first event.

    >>> round(complete_mixing_test([34, 33, 34], [352, 163, 338]).statistic, 2)
    13.66
    """
    return chi_square_test(np.array([recaptured, np.subtract(marked, recaptured)]), rng)


def mixing_test(
    recaptures: ArrayLike, not_recaptured: ArrayLike, rng: np.random.Generator | None = None
) -> HypothesisTest:
    """Whether the marks of each release stratum (a row) meet the same fates.

    >>> mixing_test([[10, 20], [20, 40]], not_recaptured=[70, 140]).statistic
    0.0
    """
    return chi_square_test(np.column_stack([recaptures, not_recaptured]), rng)


def _expected(table: NDArray[np.float64]) -> NDArray[np.float64]:
    expected: NDArray[np.float64] = np.outer(table.sum(axis=1), table.sum(axis=0)) / table.sum()
    return expected


def _simulated_p_value(observed: NDArray[np.float64], rng: np.random.Generator) -> float:
    """The share of random tables that fit as badly, each filled cell by cell."""
    whole = np.rint(observed)
    whole = whole[whole.sum(axis=1) > 0][:, whole.sum(axis=0) > 0]
    if not whole.size:
        return 1.0
    expected = _expected(whole)
    in_columns = np.tile(whole.sum(axis=0).astype(int)[:, None], _SIMULATED_TABLES)
    statistics = np.zeros(_SIMULATED_TABLES)
    for row, row_expected in zip(whole, expected, strict=True):
        in_row, later = np.full(_SIMULATED_TABLES, int(row.sum())), in_columns.sum(axis=0)
        for in_column, mean in zip(in_columns, row_expected, strict=True):
            later = later - in_column
            cell = rng.hypergeometric(in_column, later, in_row)
            in_row -= cell
            in_column -= cell
            statistics += (cell - mean) ** 2 / mean
    as_bad = statistics >= ((whole - expected) ** 2 / expected).sum() - 1e-9
    return float((as_bad.sum() + 1) / (_SIMULATED_TABLES + 1))
