"""Fish that all return at one age form lines that never mix."""

import numpy as np
import polars as pl
import pytest
from pytest import approx
from scipy.stats import linregress

from harness import scenario

YEARS = np.arange(1992, 2022)
RANDOM = np.random.default_rng(5)
SPAWNERS = (RANDOM.lognormal(0, 0.6, 30) * np.where(YEARS % 2, 100_000, 2000)).round()
RUNS = 1.5 * SPAWNERS
COHO = (RANDOM.lognormal(0, 0.3, 30) * 1000).round()
PINKS = ["lines-set", "lines-sampled"]


@scenario
def lines(office):
    pinks = pl.DataFrame({"year": YEARS, "estimate": SPAWNERS})
    series = dict.fromkeys([*PINKS, "lines-unsaid", "lines-pooled"], pinks) | {
        "lines-odd-only": pinks[1::2],
        "lines-coho": pinks.with_columns(estimate=COHO),
        "lines-coho-apart": pinks.with_columns(estimate=COHO * np.where(YEARS % 3, 1, 20)),
    }
    rows = pl.concat(frame.with_columns(stock=pl.lit(stock)) for stock, frame in series.items())
    office.load("estimates", rows, quantity="escapement")
    office.load("harvest", rows.select("stock", "year", harvest=pl.col("estimate") / 2))
    ages = {"lines-sampled": "0.1", "lines-coho": "1.1", "lines-coho-apart": "1.1"}
    scales = [f"{stock},{year},{age},30" for stock, age in ages.items() for year in YEARS]
    office.load("asl", "\n".join(["stock,year,age,n_fish", *scales]))
    for stock in ("lines-set", "lines-odd-only"):
        office.settings(stock, ages=[2, 2])
    office.settings("lines-pooled", ages=[2, 2], spawner_recruit={"pool_lines": True})
    office.load(
        "goals",
        """
        stock,year,line,lower
        lines-set,1990,,10
        lines-set,2000,odd,50000
        lines-set,2010,Even years,1000
        lines-sampled,2000,od,50000
        lines-coho-apart,1990,1998,5000
        """,
    )


@pytest.mark.parametrize("stock", PINKS)
@pytest.mark.parametrize(("line", "own"), [("even", slice(0, None, 2)), ("odd", slice(1, None, 2))])
def test_each_line_has_its_own_fit_and_percentiles(warehouse, stock, line, own):
    spawners, recruits = SPAWNERS[own][:-1], RUNS[own][1:]
    expected = linregress(spawners, np.log(recruits / spawners))
    where = {"model": "ricker", "basis": "median", "line": line}
    fit = warehouse.by("parameter", "estimate", "spawner_recruit", stock, **where)
    assert (fit["ln_alpha"], -fit["beta"]) == approx((expected.intercept, expected.slope))
    goal = warehouse.one("percentile_goals", stock, line=line, tier=3)
    assert [goal["goal_lower"], goal["goal_upper"]] == approx(np.percentile(SPAWNERS[own], [5, 65]))


@pytest.mark.parametrize("stock", PINKS)
def test_a_year_is_forecast_from_its_own_line(warehouse, stock):
    coming = warehouse.by("model", "forecast", "total_forecasts", stock, year=2022, line="even")
    spawners, recruits = SPAWNERS[::2], RUNS[::2]
    curve = linregress(spawners[:-1], np.log(recruits[1:] / spawners[:-1]))
    assert coming["recent_average"] == approx(recruits[-5:].mean())
    assert coming["ricker"] == approx(
        spawners[-1] * np.exp(curve.intercept + curve.slope * spawners[-1])
    )
    past = warehouse.one("total_forecasts", stock, year=2021, model="recent_average")
    assert past["previous_actual"] == approx(RUNS[-3])
    assert "lines_differ" not in warehouse.warnings(stock)


def test_a_line_with_no_fish_is_skipped(warehouse):
    rows = warehouse.rows("total_forecasts", "lines-odd-only", is_hindcast=False)
    assert set(rows["year"]) == {2023}
    assert rows.filter(model="recent_average")["forecast"].item() == approx(RUNS[1::2][-5:].mean())


@pytest.mark.parametrize("stock", ["lines-unsaid", "lines-pooled"])
def test_unlike_lines_taken_as_one_carry_a_warning(warehouse, stock):
    row = warehouse.one("total_forecasts", stock, year=2022, model="recent_average")
    assert row["line"] is None and row["has_warning"] and "Odd and even years" in row["note"]
    assert warehouse.rows("percentile_goals", stock)["has_warning"].all()


def test_older_fish_sampled_at_one_age_are_kept_apart_only_if_their_lines_differ(warehouse):
    assert set(warehouse.rows("spawner_recruit", "lines-coho")["line"]) == {None}
    apart = warehouse.rows("spawner_recruit", "lines-coho-apart")
    assert set(apart["line"]) == {"2000", "2001", "2002"}
    judged = warehouse.rows("goal_status", "lines-coho-apart", status="within")
    assert judged["year"].to_list() == list(YEARS[YEARS % 3 == 0])


def test_a_goal_can_be_for_one_line(warehouse):
    lower = warehouse.by("year", "goal_lower", "goal_status", "lines-set")
    assert [lower[year] for year in (1999, 2001, 2008, 2010, 2011)] == [
        10,
        50_000,
        10,
        1000,
        50_000,
    ]
    ends = warehouse.by("first_year", "last_year", "goals", "lines-set")
    assert ends == {1990: 2009, 2000: None, 2010: None}
    assert '"od"' in warehouse.warnings("lines-sampled")["unused_rows"]
