"""Write 36 years of a simulated stock whose Ricker curve is known."""

from collections import defaultdict
from pathlib import Path

import numpy as np
import polars as pl

LN_ALPHA, BETA, SIGMA = 1.5, 1e-4, 0.45
AGES = {"1.2": 4, "1.3": 5, "1.4": 6}
MATURITY = np.array([0.25, 0.5, 0.25])
YEARS, WEEKS = range(1988, 2024), np.arange(22, 32)


def runs(rng: np.random.Generator) -> dict[int, tuple[np.ndarray, float]]:
    """Each year's run by age and its escapement, after twenty years to settle."""
    by_age = defaultdict(lambda: 15_000 * MATURITY)
    spawners = {}
    for year in range(YEARS.start - 20, YEARS.stop):
        spawners[year] = parents = by_age[year].sum() * (1 - rng.uniform(0.2, 0.75))
        recruits = parents * np.exp(LN_ALPHA - BETA * parents + rng.normal(0, SIGMA))
        shares = rng.dirichlet(80 * MATURITY)
        for i, age in enumerate(AGES.values()):
            by_age[year + age][i] = recruits * shares[i]
    return {year: (by_age[year], spawners[year]) for year in YEARS}


def main() -> None:
    rng = np.random.default_rng(1)
    tables: dict[str, list[dict]] = {"estimates": [], "harvest": [], "asl": [], "counts": []}
    for year, (by_age, spawners) in runs(rng).items():
        run, sonar = by_age.sum(), round(spawners * rng.normal(1, 0.08))
        tables["estimates"].append({"year": year, "estimate": sonar, "se": round(0.08 * sonar)})
        tables["harvest"].append({"year": year, "harvest": round(run - spawners), "se": 0})
        for age, n_fish in zip(AGES, rng.multinomial(400, by_age / run), strict=True):
            tables["asl"].append({"year": year, "age": age, "n_fish": n_fish})
        timing = np.exp(-0.5 * ((WEEKS - rng.normal(26.5, 0.5)) / 1.7) ** 2)
        catches = rng.poisson(0.04 * rng.lognormal(0, 0.15) * run * timing / timing.sum())
        for week, count in zip(WEEKS, catches, strict=True):
            tables["counts"].append({"year": year, "stat_week": week, "count": count})
    for kind, rows in tables.items():
        pl.DataFrame(rows).write_csv(Path(__file__).with_name(f"{kind}.csv"))


if __name__ == "__main__":
    main()
