import json

import numpy as np
import polars as pl
import pytest
from pytest import approx

from escapement.estimators.ricker import mean_corrected, reference_points, ricker_recruits
from escapement.estimators.spawner_recruit import fit_ricker
from escapement.fits.spawner_recruit import _shared_covariance
from harness import real_scenario, reference, scenario

YEARS = np.arange(1980, 2000)
SPAWNERS = np.random.default_rng(1).permutation(np.linspace(1000, 20_000, 20))


def noise(sigma):
    """Residuals that leave the least squares line where it is, and have exactly this sigma."""
    errors = np.random.default_rng(2).normal(size=20)
    errors -= np.polyval(np.polyfit(SPAWNERS, errors, 1), SPAWNERS)
    return np.exp(errors * sigma / np.sqrt(errors @ errors / 18))


def table(stock, spawners, recruits, years=YEARS, cv=None, size_class="all"):
    frame = pl.DataFrame({"year": years, "escapement": spawners, "recruits": recruits})
    return frame.unpivot(
        index="year", variable_name="quantity", value_name="estimate"
    ).with_columns(
        stock=pl.lit(stock),
        se=pl.col("estimate") * pl.lit(cv, pl.Float64),
        size_class=pl.lit(size_class),
    )


@scenario
def curves(office):
    exact = ricker_recruits(SPAWNERS, 1.5, 1e-4)
    noisy = exact * noise(0.6)
    tables = [
        table("sr-exact", SPAWNERS, exact),
        table("sr-noisy", SPAWNERS, noisy),
        table("sr-mismeasured", SPAWNERS, noisy, cv=0.3),
        table("sr-typo", SPAWNERS * np.where(YEARS == 1990, 10, 1), exact * noise(0.3)),
        table("sr-slipped", SPAWNERS, exact * noise(0.3) / np.where(YEARS == 1990, 100, 1)),
        table("sr-untried", SPAWNERS / 5, ricker_recruits(SPAWNERS / 5, 1.5, 1e-4) * noise(0.02)),
        table("sr-short", SPAWNERS[:6], noisy[:6], YEARS[:6]),
        table("sr-narrow", SPAWNERS / 10 + 5000, noisy),
        table("sr-flat", SPAWNERS, 3 * SPAWNERS),
        table("sr-weak", SPAWNERS, ricker_recruits(SPAWNERS, 1.5, 1e-6) * noise(0.6)),
        table("sr-sink", SPAWNERS, ricker_recruits(SPAWNERS, -0.5, 1e-4) * noise(0.1)),
        table("sr-mixed", SPAWNERS, noisy),
        table("sr-mixed", SPAWNERS[:5], noisy[:5] * 9, YEARS[:5] - 5, size_class="large"),
        table("sr-mixed", [500.0], [0.0], [2000]),
    ]
    office.load("estimates", pl.concat(tables))


def figures(marts, stock, column="estimate", model="ricker", basis="median"):
    return marts.by("parameter", column, "spawner_recruit", stock, model=model, basis=basis)


@pytest.mark.parametrize(
    ("sigma", "phi", "s_msy"), [(0, 0, 5953.26), (0.6, 0, 6448.33), (0.6, 0.5, 6603.02)]
)
def test_s_msy_on_each_basis(sigma, phi, s_msy):
    assert reference_points(mean_corrected(1.5, sigma, phi), 1e-4).s_msy == approx(s_msy, abs=0.005)


def test_reference_points_meet_their_definitions():
    points = reference_points(1.5, 1e-4)
    grid = np.arange(20_000)
    assert points.msy == approx((ricker_recruits(grid, 1.5, 1e-4) - grid).max())
    assert points.u_msy == approx(points.msy / (points.msy + points.s_msy))
    assert points.s_max == approx(ricker_recruits(grid, 1.5, 1e-4).argmax())
    assert ricker_recruits([points.s_eq, points.s_gen], 1.5, 1e-4) == approx(
        [points.s_eq, points.s_msy]
    )


def test_ar1_maximises_the_likelihood_of_a_series_with_gaps():
    from scipy.optimize import minimize
    from scipy.stats import multivariate_normal

    years = np.delete(np.arange(24), [5, 6, 7, 15])
    lags = np.abs(years[:, None] - years)
    y = np.random.default_rng(3).multivariate_normal(1.5 - 1e-4 * SPAWNERS, 0.3 * 0.6**lags)

    def misfit(p):
        line = p[0] - p[1] * SPAWNERS / 1e4
        return -multivariate_normal.logpdf(y, line, p[2] ** 2 * p[3] ** lags / (1 - p[3] ** 2))

    best = minimize(misfit, [1, 1, 1, 0], bounds=[(0, 3), (0, 3), (0.1, 2), (-0.9, 0.9)]).x
    fit = fit_ricker(years, SPAWNERS, SPAWNERS * np.exp(y), ar1=True, rng=1).estimate
    assert (fit.ln_alpha, fit.beta * 1e4, fit.sigma * np.sqrt(17 / 20), fit.phi) == approx(
        best, abs=1e-3
    )


def test_plain_draws_give_the_t_interval():
    from scipy.stats import linregress, t

    recruits = ricker_recruits(SPAWNERS, 1.5, 1e-4) * noise(0.6)
    half = t.ppf(0.95, 18) * linregress(SPAWNERS, np.log(recruits / SPAWNERS)).intercept_stderr
    draws = fit_ricker(YEARS, SPAWNERS, recruits, draws=100_000, rng=1).draws
    assert np.quantile(draws.ln_alpha, [0.05, 0.95]) == approx([1.5 - half, 1.5 + half], abs=0.01)


def test_spawners_and_recruits_alone_give_both_bases(warehouse):
    assert figures(warehouse, "sr-exact")["s_msy"] == approx(5953.26, abs=0.005)
    median, mean = (figures(warehouse, "sr-noisy", basis=basis) for basis in ("median", "mean"))
    assert (median["ln_alpha"], median["beta"], median["sigma"]) == approx((1.5, 1e-4, 0.6))
    assert (median["s_msy"], mean["s_msy"]) == approx((5953.26, 6448.33), abs=0.005)
    ar1 = figures(warehouse, "sr-noisy", model="ricker_ar1")
    corrected = figures(warehouse, "sr-noisy", model="ricker_ar1", basis="mean")["ln_alpha"]
    assert corrected == approx(ar1["ln_alpha"] + ar1["sigma"] ** 2 / 2 / (1 - ar1["phi"] ** 2))


def test_measurement_error_widens_intervals(warehouse):
    without, with_error = (
        figures(warehouse, stock, "ci_upper")["ln_alpha"]
        - figures(warehouse, stock, "ci_lower")["ln_alpha"]
        for stock in ("sr-noisy", "sr-mismeasured")
    )
    assert with_error > 1.08 * without
    assert "partly unknown: 20" in figures(warehouse, "sr-noisy", "note")["beta"]
    assert figures(warehouse, "sr-mismeasured", "note")["beta"] is None


@pytest.mark.parametrize(
    ("stock", "reason"),
    [
        ("sr-short", "Too few years: 6"),
        ("sr-narrow", "Low contrast"),
        ("sr-flat", "No density dependence"),
        ("sr-weak", "No density dependence"),
        ("sr-sink", "no yield"),
    ],
)
def test_a_poor_series_gives_a_reason_and_no_reference_point(warehouse, stock, reason):
    row = warehouse.one("spawner_recruit", stock, model="ricker", basis="median", parameter="s_msy")
    assert (row["estimate"], row["ci_upper"]) == (None, None) and reason in row["reason"]
    assert warehouse.rows("yield_profiles", stock, model="ricker", basis="median").is_empty()


@pytest.mark.parametrize(
    ("stock", "cause"),
    [("sr-typo", "1990 brood"), ("sr-slipped", "1990 brood"), ("sr-untried", "than any brood had")],
)
def test_a_fit_that_leans_on_one_brood_or_on_none_has_a_warning(warehouse, stock, cause):
    assert cause in " ".join(warehouse.warnings(stock, subject="spawner_recruit").values())
    assert warehouse.warnings("sr-noisy", subject="spawner_recruit") == {}


def test_an_error_that_all_broods_share_is_not_averaged_away():
    """A factor with a CV of 20% scales every figure, and so beta, by that much."""
    fish = np.r_[SPAWNERS, ricker_recruits(SPAWNERS, 1.5, 1e-4)]
    shared = np.outer(0.2 * fish, 0.2 * fish)
    fit = fit_ricker(
        YEARS,
        SPAWNERS,
        fish[20:],
        spawners_se=0.2 * SPAWNERS,
        recruits_covariance=np.diag(shared.diagonal()[20:]),
        shared_covariance=shared - np.diag(shared.diagonal()),
        rng=1,
    )
    assert fit.draws.beta.std() / 1e-4 == approx(0.2, rel=0.15)


def test_shared_errors_add_only_what_is_not_counted_already():
    """Two broods return in 2005, and the first in 2004 too. One factor gives each figure 10."""
    cells = [(2000, False, 2000), (2000, True, 2004), (2000, True, 2005), (2001, True, 2005)]
    errors = pl.DataFrame(cells, ["brood_year", "is_recruits", "year"], orient="row")
    errors = errors.with_columns(input=pl.lit("factor"), error=10.0)
    assert _shared_covariance(errors, pl.Series([2000, 2001])).tolist() == [
        [0, 0, 200, 100],
        [0, 0, 0, 0],
        [200, 0, 0, 100],
        [100, 0, 100, 0],
    ]


def test_a_fit_keeps_to_one_footing_and_says_what_it_left(warehouse):
    assert figures(warehouse, "sr-mixed") == approx(figures(warehouse, "sr-noisy"))
    assert "left out: 6" in figures(warehouse, "sr-mixed", "note")["beta"]
    reasons = warehouse.by("brood_year", "reason", "spawner_recruit_broods", "sr-mixed")
    assert "large" in reasons[1975] and "Zero" in reasons[2000]


def test_a_certain_curve_has_a_profile_of_zeros_and_ones(warehouse):
    profile = warehouse.rows("yield_profiles", "sr-exact", model="ricker", basis="median")
    spawners, percent = profile["spawners"].to_numpy(), profile["percent_of_msy"].to_numpy()
    surplus = spawners * np.expm1(1.5 - 1e-4 * spawners)
    assert set(percent) == {70, 80, 90}
    assert list(profile["probability"]) == list(
        surplus >= percent / 100 * 5953.26 * np.expm1(1.5 - 0.595326)
    )


@real_scenario
def published_series(office):
    for stock, path in [
        ("redoubt-published", "redoubt/published_spawners_recruits.csv"),
        ("chilkoot-published", "brood/chilkoot_sockeye_spawner_recruit.csv"),
    ]:
        office.load("estimates", reference(f"data/{path}"), stock=stock)


def test_redoubt_gives_the_agency_parameters(real):
    facts = json.loads(reference("data/facts.json").read_text())
    published, fit = (
        facts["redoubt/published_spawners_recruits.csv"],
        figures(real, "redoubt-published"),
    )
    assert [fit[name] for name in ("ln_alpha", "beta", "sigma")] == approx(
        [published[name] for name in ("lnalpha^", "beta^", "sigma^")], rel=1e-5
    )
    assert figures(real, "redoubt-published", basis="mean")["s_eq"] == approx(
        published["Seq^"], rel=1e-5
    )


def test_chilkoot_ar1_lies_inside_the_agency_intervals(real):
    published = pl.read_csv(
        reference("data/brood/chilkoot_published_ricker.csv"), infer_schema=False
    )
    limits = {
        name: row for name, *row in published["variable", "perc_2.5", "perc_97.5"].iter_rows()
    }
    names = {"lnalpha": "ln_alpha", "beta": "beta", "phi": "phi", "sigma.white": "sigma"}
    names |= {"S.msy": "s_msy", "S.eq": "s_eq", "S.max": "s_max", "U.msy": "u_msy", "MSY": "msy"}
    for basis in ("median", "mean"):
        fit = figures(real, "chilkoot-published", model="ricker_ar1", basis=basis)
        for theirs, ours in names.items():
            assert float(limits[theirs][0]) < fit[ours] < float(limits[theirs][1]), ours


def test_the_simulated_history_finds_its_known_curve(demo):
    where = {"model": "ricker", "basis": "median", "parameter": "s_msy"}
    s_msy = demo.one("spawner_recruit", "simulated-history-chinook", **where)
    assert s_msy["ci_lower"] < 5953.26 < s_msy["ci_upper"]
