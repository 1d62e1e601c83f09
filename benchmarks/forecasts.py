"""How often 95% forecast intervals hold the run, and how often sound data draws a warning.

    python -m benchmarks.forecasts [SEED] [STOCKS]

The fits are called directly, so this takes seconds and needs no build.
"""

import sys
from collections import defaultdict

import numpy as np
import polars as pl

from escapement.fits.forecasts import fit_forecasts
from escapement.fits.group import Group
from escapement.fits.weekly_forecasts import fit_weekly_forecasts
from escapement.settings.stock import StockSettings

LIFE_HISTORIES = [
    {"1.1": 0.04, "1.2": 0.24, "1.3": 0.42, "2.2": 0.14, "2.3": 0.16},
    {"1.1": 0.02, "1.2": 0.2, "1.3": 0.5, "1.4": 0.27, "1.5": 0.01},
    {"0.2": 0.1, "0.3": 0.6, "0.4": 0.3},
    {"0.1": 1.0},
]
PHIS, BURN_IN, WEEKS = (0, 0.5, 0.8), 20, np.arange(25, 35)
FOOTING = {"target": pl.lit("run"), "size_basis": pl.lit("all"), "is_main": pl.lit(True)}


def simulate(phi: float, random: np.random.Generator) -> tuple[Group, Group]:
    """A Ricker stock of 12 to 40 years, with a CV of 10% and 200 ages a year, and its test net."""
    history = LIFE_HISTORIES[random.integers(len(LIFE_HISTORIES))]
    shares = np.array(list(history.values()))
    ages = np.array([1 + sum(map(int, age.split("."))) for age in history])
    n, sigma, ln_alpha = random.integers(12, 41), random.uniform(0.3, 0.8), random.uniform(1, 2)
    true, escaped, error = np.zeros((BURN_IN + n + 8, len(ages))), [], 0.0
    true[: ages.max()] = 15_000 * shares
    for t in range(BURN_IN + n):
        escaped.append(true[t].sum() * random.uniform(0.4, 0.9))
        error = phi * error + random.normal(0, sigma * np.sqrt(1 - phi**2))
        recruits = escaped[t] * np.exp(ln_alpha - 1e-4 * escaped[t] + error)
        true[t + ages, range(len(ages))] += recruits * random.dirichlet(60 * shares)
    true, measured = true[BURN_IN : BURN_IN + n], random.gamma(100, 0.01, n)
    run, years = true.sum(1) * measured, np.arange(n)
    returns = random.multinomial(200, true / true.sum(1)[:, None]) / 200 * run[:, None]
    cells = {"year": years.repeat(len(ages)), "age": [*history] * n, "returns": returns.ravel()}
    cells |= {"total_age": np.tile(ages, n), "is_leading": np.tile(ages.argsort() == 0, n)}
    cycle = pl.DataFrame({"cycle": [2 if len(ages) == 1 else 1], "next_year": n})
    related = {
        "returns": pl.DataFrame(cells).with_columns(**FOOTING, is_european=True),
        "runs": pl.DataFrame({"year": years, "run": run}).with_columns(**FOOTING),
        "spawners": pl.DataFrame(
            {"year": years, "spawners": escaped[BURN_IN:] * measured, "size_basis": "all"}
        ),
        "coming": cycle,
        "lines": cycle,
    }
    timing = np.exp(-(((WEEKS[:, None] - random.normal(29.5, 0.5, n)) / 2) ** 2) / 2) / 5
    catch = random.poisson(0.02 * random.lognormal(0, 0.2, n) * true.sum(1) * timing)
    weeks = {"year": np.tile(years, len(WEEKS)), "week": WEEKS.repeat(n)}
    index = pl.DataFrame(weeks | {"abundance": catch.ravel() / 100})
    key, seed = {"stock": "simulated", "series": "net"}, int(random.integers(1e9))
    return tuple(Group(key, rows, related, StockSettings(), seed) for rows in (cycle, index))


def measure(seed: int, n_stocks: int) -> tuple[dict[tuple[str, str], list[bool]], float]:
    """Whether each interval held, by model and kind of stock, and the share of stocks warned."""
    random, held, n_warned = np.random.default_rng(seed), defaultdict(list), 0
    for number in range(n_stocks):
        phi = PHIS[number % len(PHIS)]
        stock, index = simulate(phi, random)
        run = stock.related["runs"]["run"]
        rows = [row for row in fit_forecasts(stock) if "age" not in row]
        rows += [row | {"model": "cpue_regression"} for row in fit_weekly_forecasts(index)]
        n_warned += any(row.get("caveats") for row in rows if "stat_week" not in row)
        for row in rows:
            first = min(row["year"], default=0)
            for year, lower, upper in zip(
                row["year"], row["ci_lower"], row["ci_upper"], strict=True
            ):
                if year < len(run):
                    for kind in [f"φ = {phi}", *["First 5 years"] * (year < first + 5)]:
                        held[row["model"], kind].append(lower <= run[year] <= upper)
    return held, n_warned / n_stocks


def main() -> None:
    seed, n_stocks = [*map(int, sys.argv[1:]), *[2, 900][len(sys.argv) - 1 :]]
    held, warned = measure(seed, n_stocks)
    kinds = [*(f"φ = {phi}" for phi in PHIS), "First 5 years"]
    print("| Model |", " | ".join(kinds), "|\n|---|---|---|---|---|")
    for model in sorted({model for model, _ in held}):
        print(f"| `{model}` |", " | ".join(f"{np.mean(held[model, k]):.1%}" for k in kinds), "|")
    print(f"\nStocks whose coming forecast has a warning: {warned:.1%} of {n_stocks}.")


if __name__ == "__main__":
    main()
