import numpy as np
import pytest
from pytest import approx
from scipy import stats

from escapement.estimators.consistency import chi_square_test
from escapement.estimators.darroch import darroch, darroch_pooled
from escapement.estimators.estimate import NotEstimable
from escapement.estimators.huggins import MODELS, huggins
from escapement.estimators.petersen import bootstrap_chapman, chapman
from escapement.estimators.selective_sampling import ks_test, selectivity_case
from escapement.estimators.strata import Strata
from escapement.estimators.stratified_moments import least_squares, schaefer


def test_more_recaptures_than_marks_is_not_estimable():
    with pytest.raises(NotEstimable):
        chapman(marked=3, inspected=10, recaptured=4)


def test_censored_histories_leave_the_marks_that_remain_as_variable_as_before():
    four, seven = (
        bootstrap_chapman(853, 680, 102, censored=gone, draws=100_000, rng=np.random.default_rng(1))
        for gone in ([], [1, 0, 21])
    )
    assert seven.se == approx(four.se, rel=0.02)


def test_ks_agrees_with_scipy_and_takes_tallies():
    rng = np.random.default_rng(1)
    a, b = rng.normal(700, 80, 400).round(), rng.normal(715, 80, 90).round()
    ours, scipys = ks_test(a, b), stats.ks_2samp(a, b)
    assert ours.statistic == approx(scipys.statistic)
    assert ours.p_value == approx(scipys.pvalue, abs=0.01)
    lengths, n_fish = np.unique(a, return_counts=True)
    assert ks_test(lengths, b, n_fish) == ours


def test_a_sparse_table_gets_its_exact_p_value_by_simulation():
    test = chi_square_test([[3, 1], [2, 20]], np.random.default_rng(1))
    exact = stats.hypergeom.sf(2, 26, 5, 4)
    assert test.p_value < exact / 3
    assert test.simulated_p_value == approx(exact, abs=0.008)


@pytest.mark.parametrize(
    ("p_values", "recaptured", "expected"),
    [
        ((0.515, 0.606, 0.937), 102, ("I", None, "I")),
        ((0.01, 0.5, 0.01), 102, ("II", None, "II")),
        ((0.5, 0.01, 0.01), 102, ("III", None, "III")),
        ((0.01, 0.01, 0.5), 102, ("IV", None, "IV")),
        ((0.1, 0.1, 0.01), 102, ("V", "A", "I")),
        ((0.1, 0.5, 0.01), 18, ("V", "B", "II")),
        ((1.0, 0.25, 0.0), 18, ("V", "C", "III")),
        ((0.1, 0.1, 0.01), 18, ("V", "D", "IV")),
    ],
)
def test_the_cases_and_scenarios(p_values, recaptured, expected):
    case = selectivity_case(*p_values, marked=500, inspected=500, recaptured=recaptured)
    assert (case.name, case.scenario, case.treated_as) == expected


def test_one_release_stratum_is_petersen_with_its_variance():
    fit = darroch(Strata.of([500], [300, 450], [[20, 30]])).estimate
    assert fit.value == approx(500 * 800 / 50)
    assert fit.se**2 == approx(500 * 800 * 450 * 750 / 50**3)


def test_a_recovery_probability_above_one_is_inadmissible():
    # 1 / p solves 30 a + 10 b = 55 and 10 a + 30 b = 125.
    fit = darroch(Strata.of([55, 125], [400, 400], [[30, 10], [10, 30]]))
    assert "probability of 2.000" in fit.problem


def test_huggins_recovers_a_population_from_its_expected_counts():
    lengths = np.linspace(400, 1000, 25)
    first, second = (1 / (1 + np.exp(a - (lengths - 700) / b)) for a, b in ((2, 200), (1, -300)))
    counts = 400 * np.array([first * (1 - second), second * (1 - first), first * second])
    fits = {model: huggins(lengths, *counts, model) for model in MODELS}
    assert min(fits, key=lambda model: fits[model].aic) == "event_slopes"
    assert fits["event_slopes"].estimate.value == approx(10_000)


@pytest.mark.filterwarnings("error")
def test_thin_matrices_are_fitted_or_declined_but_never_fail():
    rng = np.random.default_rng(1)
    admissible = 0
    for _ in range(150):
        s, t = rng.integers(1, 6, 2)
        m = rng.poisson(rng.choice([0.3, 2, 20]), (s, t)) * rng.integers(0, 2, (s, t))
        strata = Strata.of(m.sum(axis=1) + rng.choice([0, 3, 90], s), rng.choice([0, 5, 900], t), m)
        for method in (darroch, darroch_pooled):
            try:
                fit = method(strata)
            except NotEstimable:
                continue
            if not fit.problem:
                admissible += 1
                assert strata.seen <= fit.estimate.ci_lower <= fit.estimate.value
        for method in (schaefer, least_squares):
            try:
                assert np.isfinite(method(strata, draws=20, rng=rng).se)
            except NotEstimable:
                continue
    assert admissible > 20
