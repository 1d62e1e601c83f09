"""Sparse, zero, huge and inconsistent histories must build, and give sane figures or none."""

import numpy as np
import polars as pl
import pytest

from harness import scenario

AGES = [["1.1", "1.2", "1.3", "2.2"], ["3", "4", "5"], ["1.2", "1.3", "4", "5"], ["0.1"], ["1.0"]]
QUANTITIES = ["escapement", "escapement", "total_run", "inriver_run", "recruits", "forecast"]


@scenario
def odd_histories(office):
    random = np.random.default_rng(11)
    estimates, samples, harvests = {}, [], []
    for number in range(30):
        stock, ages = f"odd-{number}", AGES[number % 5]
        sizes = [[0.0], [7.0], [0, 1e-9, 1, 1e12], [0, 50, 300, 900, 4000, 20_000]][number % 4]
        for year in range(1990, 1990 + [1, 4, 25][number % 3]):
            for quantity in random.choice(QUANTITIES, 3).tolist():
                size_class = "large" if random.random() < 0.1 else "all"
                for age in ages if random.random() < 0.3 else [None]:
                    se = random.choice([np.nan, 0, 1e6, 20])
                    estimates[stock, year, quantity, size_class, age] = (random.choice(sizes), se)
            samples += [
                (stock, year, age, int(random.choice([1, 40])))
                for age in ages
                if random.random() < 0.7
            ]
            if random.random() < 0.8:
                harvests.append((stock, year, float(random.choice(sizes))))
        if number % 2:
            office.settings(
                stock,
                brood={
                    "fill_ages": "nearest",
                    "jacks_are_recruits": False,
                    "jacks_are_spawners": False,
                },
            )
    columns = ["stock", "year", "quantity", "size_class", "age", "estimate", "se"]
    rows = [(*key, *map(float, figures)) for key, figures in estimates.items()]
    office.load("estimates", pl.DataFrame(rows, columns, orient="row").fill_nan(None))
    office.load("asl", pl.DataFrame(samples, ["stock", "year", "age", "n_fish"], orient="row"))
    office.load("harvest", pl.DataFrame(harvests, ["stock", "year", "harvest"], orient="row"))


@pytest.mark.parametrize(
    "mart",
    [
        "total_run",
        "brood_table",
        "run_age_covariances",
        "spawner_recruit",
        "forecasts",
        "total_forecasts",
        "total_forecast_scores",
    ],
)
def test_every_figure_is_finite_or_null(warehouse, mart):
    figures = warehouse.sql(f"from {mart} where stock like 'odd-%'").select(pl.col(pl.Float64))
    assert figures.height and all(column.is_finite().all() for column in figures)


def test_every_total_forecast_is_inside_its_interval_or_has_a_reason(warehouse):
    assert warehouse.sql(
        """from total_forecasts
        where ci_lower < 0 or forecast not between ci_lower and ci_upper
            or (forecast is null) != (reason is not null)"""
    ).is_empty()
