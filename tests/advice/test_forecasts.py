import json

import numpy as np
import polars as pl
from polars.testing import assert_frame_equal
from pytest import approx
from scipy.stats import linregress, t

from escapement.estimators.prediction import Prediction, recent_average_hindcasts, total_interval
from harness import real_scenario, reference, scenario

BROODS = np.arange(1980, 2004)
RANDOM = np.random.default_rng(7)
SPAWNERS = RANDOM.uniform(2000, 20_000, 24)
RECRUITS = SPAWNERS * np.exp(1.5 - 1e-4 * SPAWNERS)
SHARES = {"1.2": 0.2, "1.3": 0.7, "1.4": 0.1}
NOISY = {age: RECRUITS * p * RANDOM.lognormal(0, 0.3, 24) for age, p in SHARES.items()}
WEEKLY = RANDOM.integers(10, 90, (9, 3))
RUNS = 100 * WEEKLY[:8].sum(1) + RANDOM.integers(-900, 900, 8)


def brood_rows(stock, returns, times=lambda year: 1):
    """A brood table whose last run is that of 2007."""
    rows = [
        (stock, b, "escapement", None, s * times(b)) for b, s in zip(BROODS, SPAWNERS, strict=True)
    ]
    for age, fish in returns.items():
        years = BROODS + (2 + int(age[-1]) if "." in age else int(age))
        cells = zip(BROODS, years, fish, strict=True)
        rows += [(stock, b, "recruits", age, n * times(y)) for b, y, n in cells if y <= 2007]
    return [(s, int(b), q, age, float(n)) for s, b, q, age, n in rows]


@scenario
def forecasts(office):
    rows = brood_rows("fc-noisy", NOISY)
    rows += brood_rows("fc-revised", NOISY, lambda year: 7 if year >= 2001 else 1)
    rows += brood_rows("fc-exact", {age: RECRUITS * p for age, p in SHARES.items()})
    rows += brood_rows("fc-total-ages", {"4": NOISY["1.2"], "5": NOISY["1.3"]})
    rows += brood_rows("fc-opposed", {"1.2": [*range(1, 24), 90], "1.3": range(240, 0, -10)})
    rows += [("fc-weekly", 2000 + i, "total_run", None, float(n)) for i, n in enumerate(RUNS)]
    rows += [("fc-weekly", 2004 + i, "forecast", None, 1.1 * n) for i, n in enumerate(RUNS[4:])]
    columns = ["stock", "year", "quantity", "age", "estimate"]
    office.load("estimates", pl.DataFrame(rows, columns, orient="row"))
    weeks = [f"{2000 + y},{25 + w},{n},10" for (y, w), n in np.ndenumerate(WEEKLY)][:-1]
    text = "\n".join(["year,stat_week,count,effort_hours", *weeks])
    office.load("counts", text, stock="fc-weekly", method="test_net")


def predicted(x, y, at):
    """A textbook forecast and its 95% prediction interval."""
    line, n = linregress(x, y), len(x)
    s = np.std(y - line.intercept - line.slope * x, ddof=2)
    half = t.ppf(0.975, n - 2) * s * np.sqrt(1 + 1 / n + (at - x.mean()) ** 2 / (n * x.var()))
    return line.intercept + line.slope * at + np.array([0, -half, half])


def figures(row):
    return [row["forecast"], row["ci_lower"], row["ci_upper"]]


def test_sibling_regressions(warehouse):
    x, y, at = NOISY["1.2"][:-1], NOISY["1.3"][:-1], NOISY["1.2"][-1]
    coming = {"year": 2008, "age": "1.3"}
    log = warehouse.one("forecasts", "fc-noisy", model="sibling_log", **coming)
    linear = warehouse.one("forecasts", "fc-noisy", model="sibling_linear", **coming)
    assert figures(log) == approx(np.exp(predicted(np.log(x), np.log(y), np.log(at))))
    assert figures(linear) == approx(predicted(x, y, at))
    assert (log["is_hindcast"], log["actual"], log["brood_year"]) == (False, None, 2003)
    by_total_age = warehouse.one(
        "forecasts", "fc-total-ages", model="sibling_log", year=2008, age="5"
    )
    assert figures(by_total_age) == approx(figures(log))


def test_the_youngest_age_takes_the_recent_average_and_ages_sum_to_the_total(warehouse):
    where = {"year": 2008, "model": "sibling_log"}
    youngest = warehouse.one("forecasts", "fc-noisy", age="1.2", **where)
    assert (youngest["forecast"], youngest["method"]) == (
        approx(NOISY["1.2"][-5:].mean()),
        "recent_average",
    )
    total = warehouse.one("total_forecasts", "fc-noisy", **where)
    assert total["forecast"] == approx(
        warehouse.rows("forecasts", "fc-noisy", **where)["forecast"].sum()
    )
    assert 0 < total["ci_lower"] < total["forecast"] < total["ci_upper"]


def test_ricker_hindcasts_recover_an_exact_curve(warehouse):
    for mart in ("forecasts", "total_forecasts"):
        past = warehouse.rows(mart, "fc-exact", model="ricker", is_hindcast=True)
        assert past.height > 10 and past["forecast"].to_list() == approx(past["actual"].to_list())
    assert warehouse.one("total_forecast_scores", "fc-exact", model="ricker")["mape"] == approx(
        0, abs=1e-6
    )


def test_no_forecast_is_negative(warehouse):
    row = warehouse.one("forecasts", "fc-opposed", year=2008, age="1.3", model="sibling_linear")
    assert figures(row)[:2] == [0, 0] and row["ci_upper"] > 0
    assert warehouse.rows("total_forecasts", "fc-opposed")["ci_lower"].min() >= 0


def test_a_later_year_moves_no_earlier_hindcast(warehouse):
    for mart, keys in [("forecasts", ["age"]), ("total_forecasts", [])]:
        before, after = (
            warehouse.rows(mart, stock).filter(pl.col("year") <= 2001).sort("year", "model", *keys)
            for stock in ("fc-noisy", "fc-revised")
        )
        # A total's interval is drawn from its stock's own stream.
        columns = ["year", "model", "forecast", *(["ci_lower", "ci_upper"] if keys else [])]
        assert before["model"].n_unique() == 4
        assert_frame_equal(before[columns], after[columns], rel_tol=1e-12)


def test_the_simulated_total_of_normal_parts_follows_their_past_correlation():
    shape = (2, 400)
    parts = Prediction(
        np.full(shape, 100.0), np.ones(shape), np.full(shape, 1e6), np.zeros(shape, bool)
    )
    errors, normals = RANDOM.normal(size=shape), RANDOM.normal(size=(3, 10_000))
    for actual, sd in [(100 + errors, np.sqrt(2)), (100 + errors[[0, 0]], 2)]:
        lower, upper = total_interval(parts, actual, normals)
        assert (upper[-1] - lower[-1]) / 2 == approx(1.96 * sd, rel=0.07)


def test_models_are_scored_on_their_years_and_ranked_on_common_ones(warehouse):
    past = warehouse.rows("total_forecasts", "fc-weekly", model="recent_average", is_hindcast=True)
    misses = np.abs([RUNS[max(i - 5, 0) : i].mean() - RUNS[i] for i in range(3, 8)])
    assert past["year"].to_list() == list(range(2003, 2008))
    average = warehouse.one("total_forecast_scores", "fc-weekly", model="recent_average")
    assert [average[score] for score in ("mape", "rmse", "mase", "common_mape")] == approx(
        [
            100 * np.mean(misses / RUNS[3:]),
            np.sqrt(np.mean(misses**2)),
            misses.sum() / np.abs(np.diff(RUNS[2:])).sum(),
            100 * np.mean(misses[1:] / RUNS[4:]),
        ]
    )
    loaded = warehouse.one("total_forecast_scores", "fc-weekly", model="published")
    assert (loaded["mape"], loaded["n_common_years"]) == (approx(10), 4)
    assert loaded["mape_rank"] == (1 if average["common_mape"] > 10 else 2)


def test_a_model_with_nothing_to_go_on_says_so(warehouse):
    row = warehouse.one("total_forecasts", "fc-weekly", model="sibling_log")
    assert (row["year"], row["forecast"], row["reason"]) == (
        2008,
        None,
        "There are no returns by age.",
    )


def test_the_run_is_forecast_from_cumulative_cpue(warehouse):
    cumulative = WEEKLY.cumsum(1)[:, 1] / 10
    weeks = warehouse.rows("weekly_forecasts", "fc-weekly", year=2008)
    assert weeks["stat_week"].to_list() == [25, 26]
    assert figures(weeks.row(1, named=True)) == approx(
        predicted(cumulative[:8], RUNS, cumulative[8])
    )
    past = warehouse.one("weekly_forecasts", "fc-weekly", year=2006, stat_week=26)
    assert past["forecast"] == approx(predicted(cumulative[:6], RUNS[:6], cumulative[6])[0])
    assert past["actual"] == RUNS[6]


def test_stikine_forecasts_are_scored_as_table_4_prints_them(demo):
    agency = demo.rows("total_forecasts", "stikine-chinook", model="agency").sort("year")
    errors = 100 * (agency["forecast"] / agency["actual"] - 1)
    # The table's 2009 is a ratio, and its 2015 is a share of the forecast.
    printed = [5, -9, -8, 27, 113, -2, 46, 31, 48, 29, 49]
    assert errors.to_list() == approx(printed, abs=0.5)
    scores = demo.one("total_forecast_scores", "stikine-chinook", model="agency")
    assert scores["mape"] == approx(np.abs(printed).mean(), abs=0.5)
    assert demo.one("weekly_forecast_scores", "stikine-chinook", stat_week=26)["n_years"] == 11


@real_scenario
def agency_tables(office):
    for stock, name in [
        ("kenai-published", "kenai_sockeye_brood"),
        ("wood-by-brood", "wood_river_brood_table"),
        ("wood-by-run", "wood_river_return_table"),
    ]:
        office.load("estimates", reference(f"data/brood/{name}.csv"), stock=stock)


def test_kenai_gives_the_agency_sibling_forecasts(real):
    facts = json.loads(reference("data/facts.json").read_text())["brood/kenai_sockeye_brood.csv"]
    published = facts["published_sibling_forecasts_age_1_3"]["by_brood_year"]
    ours = real.by(
        "year", "forecast", "forecasts", "kenai-published", model="sibling_log", age="1.3"
    )
    assert len(published) == 11
    assert [ours[int(brood) + 5] for brood in published] == approx(list(published.values()), abs=1)


def test_a_brood_table_and_its_run_table_give_the_same_forecasts(real):
    by_brood, by_run = (
        real.by("year", "forecast", "total_forecasts", stock, model="sibling_log")
        for stock in ("wood-by-brood", "wood-by-run")
    )
    assert max(by_brood) == 2026 and by_brood == approx(by_run)


def test_an_agency_brood_table_gives_a_ricker_fit(real):
    for stock in ("kenai-published", "wood-by-brood"):
        broods = real.rows("brood_table", stock).drop_nulls("recruits_per_spawner")
        line = linregress(broods["spawners"], np.log(broods["recruits_per_spawner"]))
        fit = real.by(
            "parameter", "estimate", "spawner_recruit", stock, model="ricker", basis="median"
        )
        assert (fit["ln_alpha"], -fit["beta"]) == approx((line.intercept, line.slope))


def test_the_recent_average_covers_skewed_runs_that_drift():
    random, logs = np.random.default_rng(21), np.zeros((1000, 50))
    for year in range(1, 50):
        logs[:, year] = 0.7 * logs[:, year - 1] + random.normal(0, 0.5, 1000)
    runs = 5000 * np.exp(logs[:, 25:])
    lower, upper = recent_average_hindcasts(runs).interval()
    assert 0.93 < ((lower <= runs) & (runs <= upper))[:, 3:].mean() < 0.97
