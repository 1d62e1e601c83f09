from datetime import date, timedelta

import numpy as np
import polars as pl
import pytest
from pytest import approx

from escapement.estimators.estimate import NotEstimable
from escapement.estimators.missed_days import fill_missed_days, timing_curve
from harness import real_scenario, reference, scenario

DAYS = np.arange(61)
BELL = np.round(1000 * np.exp(-(((DAYS - 30) / 9) ** 2) / 2))


def season(stock, year, counts=BELL, keep=DAYS, method="weir"):
    dates = [date(year, 6, 1) + timedelta(int(day)) for day in keep]
    return pl.DataFrame({"date": dates, "count": np.asarray(counts, float)[keep]}).with_columns(
        pl.col("count").fill_nan(None), stock=pl.lit(stock), method=pl.lit(method)
    )


def without(*days):
    return np.setdiff1d(DAYS, days)


@scenario
def gaps(office):
    office.settings("gaps-off", counts={"fill": False})
    office.settings("gaps-zero", counts={"absent_days": "zero"})
    office.settings("gaps", years={2011: {"counts": {"fill_tails": False}}})
    office.load(
        "counts",
        pl.concat(
            [
                *(season("gaps", year, BELL * (year - 1997)) for year in range(1998, 2006)),
                season("gaps", 2006, keep=without(20, *range(27, 35))),
                season("gaps", 2007, keep=DAYS[:38]),
                season("gaps", 2008, keep=DAYS[24:]),
                season("gaps", 2009, keep=DAYS[:22]),
                season("gaps", 2010, keep=DAYS[4:56]),
                season("gaps", 2011, keep=DAYS[:38]),
                *(season("gaps-usual", year, keep=DAYS[15:45]) for year in (2001, 2002, 2003)),
                *(season("gaps-early", year) for year in (2001, 2002, 2003)),
                season("gaps-early", 2004, np.r_[BELL[12:52], np.zeros(21)], DAYS[:44]),
                season("gaps-early", 2005, np.r_[BELL[:20], np.zeros(41)], DAYS[:35]),
                *(season("gaps-moved", year, keep=DAYS[15:45]) for year in (2001, 2002, 2003)),
                season("gaps-moved", 2004, np.roll(BELL, 6), DAYS[21:51]),
                *(season("gaps-late", year, keep=DAYS[8:50]) for year in (2001, 2002, 2003)),
                season("gaps-late", 2004, keep=DAYS[20:]),
                season("gaps-short", 2001, [5, 900, 40], DAYS[:3]),
                season("gaps-blank", 2001, [np.nan, 100, np.nan, 200, np.nan], DAYS[:5]),
                season("gaps-sparse", 2001, keep=DAYS[::7]),
                season("gaps-cut", 2001, keep=DAYS[:31]),
                season("gaps-off", 2001, keep=without(30)),
                season("gaps-zero", 2001, keep=without(30)),
                season("gaps-survey", 2001, keep=without(30), method="foot"),
                season("gaps-wheel", 2001, keep=without(30), method="fish_wheel"),
            ]
        ),
    )


def total(warehouse, stock, **where):
    return warehouse.one("season_counts", stock, **where)


def test_gaps_are_filled_beside_what_was_observed(warehouse):
    year = total(warehouse, "gaps", year=2006)
    assert year["observed"] == BELL[without(20, *range(27, 35))].sum()
    assert year["estimate"] == approx(BELL.sum(), rel=0.01)
    assert year["ci_lower"] < BELL.sum() < year["ci_upper"]
    assert year["filled_share"] == approx(1 - year["observed"] / year["estimate"])
    days = warehouse.rows("daily_counts", "gaps", year=2006)
    assert days["estimate"].sum() == approx(year["estimate"])
    filled = days.filter("is_filled").sort("date")
    assert filled["fill_method"].to_list() == ["neighbours"] + ["run_timing"] * 8
    assert filled["observed"].is_null().all()
    escapement = warehouse.one("escapement", "gaps", year=2006)
    assert (escapement["escapement"], escapement["se"]) == approx((year["estimate"], year["se"]))


@pytest.mark.parametrize("year", [2007, 2008])
def test_a_missed_tail_is_filled_from_other_years(warehouse, year):
    filled = total(warehouse, "gaps", year=year)
    assert filled["observed"] < 0.82 * BELL.sum()
    assert filled["estimate"] == approx(BELL.sum(), rel=0.02)
    assert filled["is_complete"]


@pytest.mark.parametrize(
    ("stock", "year"),
    [
        ("gaps", 2010),
        ("gaps-usual", 2002),
        ("gaps-early", 2004),
        ("gaps-moved", 2004),
        ("gaps-short", 2001),
    ],
)
def test_a_whole_season_gets_no_tails(warehouse, stock, year):
    whole = total(warehouse, stock, year=year)
    assert (whole["estimate"], whole["se"], whole["is_complete"]) == (whole["observed"], 0, True)


@pytest.mark.parametrize(
    ("stock", "year"), [("gaps", 2009), ("gaps", 2011), ("gaps-early", 2005), ("gaps-sparse", 2001)]
)
def test_a_season_that_is_not_filled_is_a_minimum(warehouse, stock, year):
    part = total(warehouse, stock, year=year)
    assert (part["estimate"], part["se"], part["is_complete"]) == (part["observed"], None, False)
    assert "minimum" in warehouse.one("escapement", stock, year=year)["reason"]


def test_a_late_start_is_filled_though_the_season_ran_as_long_as_usual(warehouse):
    assert total(warehouse, "gaps-late", year=2004)["estimate"] == approx(BELL[8:].sum(), rel=0.02)


def test_a_first_season_that_stops_at_its_peak_says_so(warehouse):
    assert "fish may have been missed" in total(warehouse, "gaps-cut")["note"]


def test_a_blank_is_missed_only_inside_the_season(warehouse):
    days = warehouse.rows("daily_counts", "gaps-blank").sort("date")
    assert days["estimate"].to_list() == [None, 100, 150, 200, None]


@pytest.mark.parametrize("stock", ["gaps-off", "gaps-zero", "gaps-survey"])
def test_what_is_never_filled(warehouse, stock):
    assert not warehouse.rows("daily_counts", stock)["is_filled"].any()
    assert total(warehouse, stock)["is_complete"]


def test_a_season_says_that_filling_is_off(warehouse):
    assert "Filling is off" in total(warehouse, "gaps-off")["note"]


def test_a_catch_is_filled_without_history(warehouse):
    day = warehouse.one("daily_counts", "gaps-wheel", is_filled=True)
    assert day["estimate"] == approx(BELL[30], rel=0.05)


def test_a_season_is_compared_with_those_before_it(warehouse):
    """2004 is seven times the bell, after years of one to six times it."""
    week = warehouse.one("season_progress", "gaps", year=2004, stat_week=28)
    assert week["cumulative"] == 7 * BELL[:40].sum()
    last_days_of_july = {1998: 11, 1999: 10, 2000: 8, 2001: 14, 2002: 13, 2003: 12}
    passed = [(year - 1997) * BELL[: 30 + day].sum() for year, day in last_days_of_july.items()]
    assert (week["n_years"], week["mean_cumulative"]) == (6, approx(np.mean(passed)))
    assert week["total_if_early"] < 7 * BELL.sum() < week["total_if_late"]


def test_progress_stops_at_the_last_count(warehouse):
    last = (
        warehouse.rows("season_progress", "gaps", year=2007).sort("week_start").row(-1, named=True)
    )
    assert last["cumulative"] == approx(BELL[:38].sum())
    assert (last["is_week_over"], last["projected_total"]) == (False, None)


def test_filling_beats_a_straight_line_and_covers_simulated_runs():
    rng = np.random.default_rng(1)

    def run():
        pulses = np.convolve(rng.normal(0, 0.3, 63), [1, 0.7, 0.4], "valid")
        return rng.poisson(np.roll(BELL, rng.integers(-4, 5)) * np.exp(pulses)).astype(float)

    timing, trials = timing_curve([run() for _ in range(10)]), []
    for _ in range(300):
        truth, hidden = run(), np.arange(10) + rng.integers(5, 45)
        fill = fill_missed_days(np.where(np.isin(DAYS, hidden), np.nan, truth), timing)
        line = np.interp(hidden, without(*hidden), truth[without(*hidden)]).sum()
        trials.append((fill.total - truth[hidden].sum(), line - truth[hidden].sum(), fill.se))
    error, line_error, se = np.abs(trials).T
    assert error.mean() < line_error.mean()
    assert 0.9 <= np.mean(error < 1.96 * se) <= 0.99


def test_degenerate_seasons():
    assert fill_missed_days([0, np.nan, -3, 0]).total == 0
    assert fill_missed_days([7] * 10 + [np.nan] + [7] * 10).total == approx(7)
    assert np.isfinite(fill_missed_days([0, 1e9] * 6 + [np.nan] * 30).se)
    with pytest.raises(NotEstimable, match="two days"):
        fill_missed_days([5, np.nan])
    with pytest.raises(NotEstimable, match="timing"):
        timing_curve([[0, np.nan]])


@real_scenario
def aniak_gaps(office):
    rows = pl.read_csv(reference("data/counts/kusko_salmon_aniak_daily.csv"))
    rows = rows.filter(pl.col("species").is_in(["Chinook", "Coho"]))
    for stock in ("gaps-chinook", "gaps-coho"):
        office.settings(stock, counts={"fill": True})
    office.load("counts", rows.with_columns(location=pl.lit("gaps")), method="weir")


def test_only_the_aniak_chinook_seasons_with_gaps_are_filled(real):
    seasons = real.rows("season_counts", "gaps-chinook")
    assert seasons.filter(pl.col("estimate") != pl.col("observed"))["year"].to_list() == [
        2012,
        2016,
    ]
    assert seasons["is_complete"].all()
    assert (seasons["ci_lower"] >= seasons["observed"]).all()


def test_aniak_coho_seasons_that_ended_in_august_are_minimums(real):
    seasons = real.rows("season_counts", "gaps-coho", is_complete=True)
    assert seasons["year"].to_list() == [2008, 2009, 2013, 2014]


@scenario
def weekly_seasons(office):
    spans = dict.fromkeys(range(2001, 2006), (25, 35))
    spans |= {2006: (28, 38), 2007: (25, 34), 2008: (29, 35), 2009: (25, 29)}
    weeks = [
        {"year": year, "stat_week": week, "count": 100}
        for year, span in spans.items()
        for week in range(*span)
    ]
    office.load("counts", pl.DataFrame(weeks), stock="gaps-weekly", method="weir")


def test_weekly_counts_that_miss_a_start_or_an_end_are_a_minimum(warehouse):
    short = warehouse.by("year", "reason", "escapement", "gaps-weekly", is_minimum=True)
    assert set(short) == {2008, 2009}
    assert "60% of their fish outside its weeks" in short[2009]
