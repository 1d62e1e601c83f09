import numpy as np
import polars as pl
import pytest
from pytest import approx

from escapement.errors import EscapementError
from harness import scenario


def hours(stock, days, method="tower", minutes=20):
    """`days` holds each day's counts by hour."""
    rows = [
        (stock, f"2020-07-{day:02}", f"{hour:02}:00", method, count, minutes)
        for day, counts in enumerate(days, 1)
        for hour, count in counts.items()
    ]
    columns = ["stock", "date", "time", "method", "count", "counted_minutes"]
    schema = dict(zip(columns, [pl.String] * 4 + [pl.Int64] * 2, strict=True))
    return pl.DataFrame(rows, schema, orient="row")


EVEN = dict.fromkeys(range(24), 5)
NIGHTLY = {hour: 900 if hour < 6 else 100 for hour in range(24)}
RANDOM_HOURS = np.random.default_rng(2).poisson(60, (30, 24))
RANDOM_THIRDS = np.random.default_rng(3).binomial(RANDOM_HOURS, 1 / 3)


@scenario
def towers(office):
    frames = [
        hours("tower-steps", [{hour: 2 + 2 * (hour % 2) for hour in range(24)}]),
        hours("tower-random", [dict(enumerate(day.tolist())) for day in RANDOM_THIRDS]),
        hours("tower-nightly", [NIGHTLY] * 9 + [NIGHTLY | {0: None, 1: None}], minutes=None),
        hours("tower-absent", [EVEN, dict.fromkeys(range(12), 5), EVEN, {3: 1}, EVEN]),
        hours("tower-daytime", [dict.fromkeys(range(6, 22), 5)] * 2),
        hours("tower-weir", [{8: 10, 14: 10, 20: 10}] * 2 + [{8: 10}], "weir", None),
    ]
    office.load("counts", pl.concat(frames))
    office.load(
        "counts",
        """
        stock,date,time,count,counted_minutes,period_minutes
        tower-daily,2020-07-01,,100,480,1440
        tower-whole,2020-07-01,,70,,
        tower-whole,2020-07-01,08:00,9,,
        """,
        method="sonar",
    )


def test_subsamples_are_expanded_with_the_variance_of_successive_differences(warehouse):
    day = warehouse.one("daily_counts", "tower-steps")
    assert (day["observed"], day["estimate"], day["is_filled"]) == (72, approx(216), False)
    assert day["se"] ** 2 == approx((1 - 1 / 3) * 24 * 6**2 / 2)
    assert warehouse.one("escapement", "tower-steps")["se"] == approx(day["se"])


def test_the_variance_is_that_of_fish_passing_at_random(warehouse):
    season = warehouse.one("season_counts", "tower-random")
    assert season["se"] == approx(np.sqrt(2 * RANDOM_HOURS.sum()), rel=0.1)
    assert season["ci_lower"] < RANDOM_HOURS.sum() < season["ci_upper"]


def test_missed_hours_follow_the_daily_pattern(warehouse):
    day = warehouse.one("daily_counts", "tower-nightly", is_filled=True)
    assert day["estimate"] == approx(sum(NIGHTLY.values()), rel=0.03)
    assert day["fill_method"] == "daily_pattern"


def test_a_day_that_was_barely_counted_is_filled_as_a_missed_day(warehouse):
    days = warehouse.rows("daily_counts", "tower-absent").sort("date")
    assert days["estimate"].to_list() == approx([360] * 5, rel=0.01)
    assert days["fill_method"].to_list() == [None, "daily_pattern", None, "neighbours", None]


def test_hours_that_are_never_counted_are_not_invented(warehouse):
    season = warehouse.one("season_counts", "tower-daytime")
    assert season["estimate"] == approx(2 * 16 * 15)
    assert "16 hours" in season["note"]
    assert warehouse.one("season_counts", "tower-weir")["estimate"] == 70


def test_a_count_for_a_whole_day(warehouse):
    day = warehouse.one("daily_counts", "tower-daily")
    assert (day["estimate"], day["se"] ** 2) == approx((300, 600))
    assert warehouse.one("daily_counts", "tower-whole")["estimate"] == 70


@pytest.mark.parametrize(
    ("cells", "message"),
    [("5,480,", "period_minutes"), ("5,-1,", "negative"), ("5,,0", "length"), ("5,0,", "no time")],
)
def test_impossible_minutes_are_refused(office, cells, message):
    with pytest.raises(EscapementError, match=message):
        text = f"date,count,counted_minutes,period_minutes\n2020-07-01,{cells}"
        office.load("counts", text, stock="tower", method="tower")


@scenario
def mixed_species(office):
    office.load(
        "counts",
        "stock,date,count\n"
        + "".join(
            f"{stock},2020-09-0{day},{100 * day}\n"
            for stock in ("seined-sockeye", "seined-all")
            for day in (1, 2, 3, 4)
        ),
        method="sonar",
    )
    office.load("counts", "year,count\n2021,900", stock="seined-sockeye", method="sonar")
    office.load(
        "species_samples",
        """
        stock,counted_as,date,catch,visual_count
        seined-sockeye,seined-sockeye,2020-09-02,10,
        seined-sockeye,seined-sockeye,2020-09-02,20,
        seined-coho,seined-sockeye,2020-09-02,10,7
        seined-coho,seined-sockeye,2020-09-04,5,
        seined-sockeye,seined-sockeye,2021-09-01,6,
        seined-coho,seined-sockeye,2021-09-09,3,4
        seined-pink,seined-all,2020-09-02,1,
        seined-chum,seined-all,2020-09-02,3,
        """,
    )


def test_a_sonar_count_is_shared_as_the_nearest_catch_was(warehouse):
    def days(stock):
        return warehouse.rows("daily_counts", stock).sort("date")["estimate"].to_list()

    assert days("seined-sockeye") == approx([100, 150, 225, 0])
    assert days("seined-coho") == approx([0, 50 + 7, 75, 400])
    assert days("seined-chum") == approx([75, 150, 225, 300])
    assert days("seined-all") == []


def test_a_seasons_count_is_shared_as_all_its_catches_were(warehouse):
    assert warehouse.one("season_counts", "seined-coho", year=2021)["estimate"] == approx(300 + 4)


def test_days_that_share_a_catch_share_its_error(warehouse):
    coho = warehouse.one("escapement", "seined-coho", year=2020)
    assert (coho["escapement"], coho["se"] ** 2) == approx((532, 500**2 * 0.25 * 0.75 / 39))


def test_the_simulated_lake_recovers_its_two_runs(demo):
    for species, truth in {"sockeye": 20009, "coho": 3091}.items():
        season = demo.one("season_counts", f"simulated-lake-{species}")
        assert season["estimate"] == approx(truth, abs=3 * season["se"])
        assert season["se"] < 0.1 * truth
