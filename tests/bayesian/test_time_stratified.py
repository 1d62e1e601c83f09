from dataclasses import replace

import numpy as np
import polars as pl
import pytest
from benchmarks.seasons import CASES, peer_case, simulated_season
from pytest import approx
from scipy import stats
from scipy.linalg import block_diag
from scipy.special import expit, gammaln, logit

from escapement.estimators.estimate import NotEstimable
from escapement.estimators.time_stratified.checks import Checks
from escapement.estimators.time_stratified.geometry import coordinates
from escapement.estimators.time_stratified.jumps import find_jumps
from escapement.estimators.time_stratified.model import Model
from escapement.estimators.time_stratified.posterior import time_stratified
from escapement.estimators.time_stratified.spline import basis, segments
from escapement.estimators.time_stratified.strata import TimeStrata
from escapement.fits.season import season_of
from escapement.fits.season_doubts import pull_of_prior
from escapement.settings.bayesian import BayesianSettings
from harness import reference

RELEASED = np.array([40.0, 90, 0, 120, 80, 60, 30, 20, 10])
UNTAGGED = np.array([0.0, 210, 330, np.nan, 400, 2, 150, 60, 9])
LAGGED = np.array(
    [[0.0, 4, 0, 7, 3, 1, 2, 1, 1], [5, 9, 0, 12, 0, 8, 3, 1, 0], [1, 2, 0, 0, 4, 1, 0, 0, 0]]
).T
VARIANTS = {
    "diagonal": TimeStrata(RELEASED, LAGGED[:, :1], UNTAGGED, jump_after=(4,)),
    "diagonal with dropout": TimeStrata(RELEASED, LAGGED[:, :1], UNTAGGED, dropout=(11, 50)),
    "non-diagonal": TimeStrata(RELEASED, LAGGED, UNTAGGED),
    "dropout": TimeStrata(RELEASED, LAGGED, UNTAGGED, dropout=(11, 50)),
}


def fit(strata, draws=500):
    return time_stratified(strata, np.random.default_rng(1), draws)


def textbook_density(model, point):
    """The model term by term in SciPy's distributions, with the Jacobians of a point's scales."""
    strata, is_diagonal = model.strata, model.n_lags == 0
    tau_b, tau_e, tau_p, tau_t = np.exp(point[:4])
    total = point[:3].sum()
    if is_diagonal:
        total -= 2 * np.log1p(tau_p / 10)
        tau_p /= 1 + tau_p / 10
    for tau, shape, rate in ((tau_b, 1, 0.05), (tau_e, 1, 0.05), (tau_p, 0.001, 0.001)):
        total += stats.gamma.logpdf(tau, shape, scale=1 / rate)

    fish = model.untagged(point)
    total += (point[model.missed] - np.log(fish)).sum()
    for segment in segments(9, strata.jump_after):
        splines = basis(segment.stop - segment.start)
        unit = np.eye(splines.shape[1])
        steps = splines @ np.linalg.inv(np.vstack([unit[:2], np.diff(unit, 2, axis=0)]))
        variances = np.r_[1e6, 1e6, np.full(len(unit) - 2, 1 / tau_b)]
        covariance = steps * variances @ steps.T + np.eye(len(splines)) / tau_e
        total += stats.multivariate_normal.logpdf(np.log(fish[segment]), cov=covariance)

    p, u, mean = model.capture(point), strata.untagged, point[model.logit_mean][0]
    catch = gammaln(fish + 1) - gammaln(fish - u + 1) + u * logit(p[:9]) + fish * np.log1p(-p[:9])
    recaptures = strata.recaptured.sum(axis=1)
    sd = logit((recaptures + 0.5) / (RELEASED + 1)).std(ddof=1) if is_diagonal else 2
    total += np.nansum(catch) + stats.norm.logpdf(point[model.logits], mean, tau_p**-0.5).sum()
    total += stats.norm.logpdf(mean, logit(recaptures.sum() / RELEASED.sum()), sd)

    a = expit(point[-1]) if strata.dropout else 1
    total += stats.beta.logpdf(a, 40, 12) if strata.dropout else stats.norm.logpdf(point[-1])
    for i, theta in zip(model.releases, model.travel(point), strict=True):
        q = a * theta * p[i : i + len(theta)]
        counts = [*strata.recaptured[i], RELEASED[i] - recaptures[i]]
        total += stats.multinomial.logpmf(counts, RELEASED[i], [*q, 1 - q.sum()])
    if is_diagonal:
        return total + stats.norm.logpdf(point[3])
    means = point[model.hazard_means]
    total += stats.gamma.logpdf(tau_t, 0.1, scale=10) + point[3]
    total += stats.norm.logpdf(means, 0, 0.666**-0.5).sum()
    return total + stats.norm.logpdf(point[model.hazards], means, tau_t**-0.5).sum()


@pytest.mark.parametrize("variant", VARIANTS)
def test_the_density_is_the_model(variant):
    model = Model(VARIANTS[variant])
    density, _ = model.density()
    points = model.start() + np.random.default_rng(1).normal(0, 0.4, (6, model.size))
    gaps = [density(point)[0] - textbook_density(model, point) for point in points]
    assert np.ptp(gaps) < 1e-3


@pytest.mark.parametrize("variant", VARIANTS)
@pytest.mark.parametrize(
    ("is_standardised", "step", "tolerance"), [(False, 1e-5, 1e-5), (True, 3e-3, 3e-3)]
)
def test_the_gradient_matches_finite_differences(variant, is_standardised, step, tolerance):
    """The standardised coordinates are single precision, and so need the longer step."""
    model = Model(VARIANTS[variant])
    density, _ = model.density(coordinates(model) if is_standardised else None)
    z = np.random.default_rng(2).normal(0, 0.5, model.size)
    z += 0 if is_standardised else model.start()
    slopes = [(density(z + e)[0] - density(z - e)[0]) / 2 / step for e in step * np.eye(len(z))]
    assert density(z)[1] == approx(slopes, rel=tolerance, abs=tolerance)


def test_standardising_is_an_exact_change_of_variables():
    model = Model(VARIANTS["dropout"])
    standardised, point = model.density(coordinates(model))

    def point_at(z):
        standardised(z)
        return point.copy()

    gaps = []
    for z in np.random.default_rng(3).normal(size=(4, model.size)):
        jacobian = [(point_at(z + e) - point_at(z - e)) / 0.02 for e in 0.01 * np.eye(len(z))]
        natural = model.density()[0](point_at(z))[0]
        gaps.append(standardised(z)[0] - natural - np.linalg.slogdet(jacobian)[1])
    assert np.ptp(gaps) < 1e-2


@pytest.mark.parametrize("case", CASES)
def test_the_basis_priors_and_jumps_are_those_given_to_btspas(case):
    folder = reference(f"peers/btspas/{case}")
    strata, run = peer_case(folder)
    parts = segments(len(strata.untagged), strata.jump_after)
    theirs = pl.read_csv(folder / "spline_basis.csv").drop("stratum").to_numpy()
    assert block_diag(*(basis(s.stop - s.start) for s in parts)) == approx(theirs, abs=1e-7)
    assert find_jumps(strata) == strata.jump_after
    if not strata.other_tags.any():
        model, prior = Model(strata), run["prior_logit_p_intercept"]
        assert (logit(model.pooled_rate), model.capture_sd) == approx((prior["mean"], prior["sd"]))


def test_a_fit_repeats_exactly_and_its_strata_add_up():
    first, again = fit(VARIANTS["dropout"], 100), fit(VARIANTS["dropout"], 100)
    assert first.total == again.total
    assert (first.untagged + first.tagged).sum(axis=1).mean() == approx(first.total.value)


def test_closed_weeks_take_their_fish_from_the_run_curve_at_any_size():
    run = 1e7 * np.exp(-0.5 * ((np.arange(11) - 5) / 2.5) ** 2)
    rates = np.where(np.isin(np.arange(11), [0, 5]), 0, 0.1)
    released = np.full(11, 2000.0)
    posterior = fit(TimeStrata(released, (released * rates)[:, None], run * rates))
    assert not posterior.checks.faults
    assert posterior.untagged.mean(axis=0)[[0, 5]] == approx(run[[0, 5]], rel=0.25)
    assert posterior.total.ci_lower < run.sum() + released.sum() < posterior.total.ci_upper
    assert posterior.passage(0.5).value == approx(5.5, abs=0.1)


def test_dropout_lowers_the_estimate_by_its_rate():
    tallies = simulated_season(np.random.default_rng(1)).tallies
    strata = season_of(tallies, BayesianSettings()).strata
    whole, less = (fit(replace(strata, dropout=study)).total for study in ((0, 50), (500, 2000)))
    assert less.value / whole.value == approx(0.75, abs=0.02)


def test_strata_before_and_after_the_catch_can_take_their_fish_from_their_tags():
    """A tenth of a bell-shaped run is tagged. A line through its middle misses both its tails."""
    released = np.array([10.0, 120, 600, 1000, 600, 120])
    is_fished = np.array([0, 0, 1, 1, 1, 0])
    strata = TimeStrata(released, (released * is_fished)[:, None] / 5, released * is_fished * 9 / 5)
    found = time_stratified(strata, np.random.default_rng(1), 400, ends_from_tags=True)
    assert found.untagged.mean(axis=0) == approx(9 * released, rel=0.1)


def test_the_predictive_check_finds_counts_that_the_model_cannot_make():
    """Every other release is never seen again, though the next week's fishery finds many tags."""
    released, recaptured = np.full(10, 400.0), np.zeros((10, 3))
    recaptured[:8:2] = 40
    posterior = fit(TimeStrata(released, recaptured, np.full(10, 2000.0)), 200)
    assert "does not fit" in posterior.checks.faults[-1]


@pytest.mark.parametrize(
    "fault",
    [
        {"r_hat": 1.02},
        {"r_hat": np.nan},
        {"stratum_r_hat": 1.2},
        {"effective_draws": 90},
        {"divergences": 21},
        {"cv": 3},
        {"p_value": 0.002},
    ],
)
def test_each_check_can_fail_a_fit(fault):
    sound = Checks(4000, 1.001, 1.003, 3000, divergences=2, cv=0.1, p_value=0.5)
    assert not sound.faults
    assert len(replace(sound, **fault).faults) == 1


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"recaptured": 0 * LAGGED}, "No marked fish"),
        ({"recaptured": 20 * LAGGED}, "more recaptures than releases"),
        ({"untagged": np.eye(9)[4]}, "two strata"),
        ({"jump_after": (0,)}, "between jumps"),
        ({"dropout": (50, 50)}, "no tagged fish"),
    ],
)
def test_what_cannot_be_fitted_says_why(change, reason):
    with pytest.raises(NotEstimable, match=reason):
        fit(replace(VARIANTS["non-diagonal"], **change))


@pytest.mark.parametrize(("scale", "is_warned"), [(1, True), (20, False)])
def test_thin_strata_of_unlike_capture_are_warned_of(scale, is_warned):
    """Capture falls from 25% to 10% as tagging rises from 2% to 5%."""
    run = 2000.0 * scale * np.array([1, 2, 3, 3, 2, 1])
    released, capture = run * np.repeat([0.02, 0.05], 3), np.repeat([0.25, 0.1], 3)
    strata = TimeStrata(released, (released * capture)[:, None], (run - released) * capture)
    fit = time_stratified(strata, np.random.default_rng(1), 400)
    assert bool(pull_of_prior(strata, fit)) == is_warned
