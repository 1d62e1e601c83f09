"""How often the intervals of recruits, Ricker fits and forecasts cover simulated truth."""

import tempfile
from pathlib import Path

import numpy as np
import polars as pl

from escapement.estimators.ricker import reference_points
from escapement.ingest.load import load_files
from escapement.ingest.options import ReadOptions
from escapement.warehouse.build import build
from escapement.warehouse.query import open_warehouse
from escapement.workspace import Workspace

AGES = {"1.1": 3, "1.2": 4, "1.3": 5, "2.2": 5, "2.3": 6}
SHARES = np.array([0.04, 0.24, 0.42, 0.14, 0.16])
LN_ALPHA, BETA, SIGMA = 1.5, 1e-4, 0.5
BURN_IN, FIRST_YEAR, N_YEARS = 20, 1981, 40
PHIS = {"ricker": 0, "ricker_ar1": 0.5}


def simulate(n_stocks: int, seed: int = 1) -> tuple[dict[str, pl.DataFrame], pl.DataFrame]:
    """Tables to load by kind, and the true recruits.

    Escapement has a CV of 15% and harvest one of 10%. Each sample is 200 fish. Every second stock
    has AR(1) recruitment, and every second pair samples its harvest, which favours older fish.
    """
    random, total_ages = np.random.default_rng(seed), np.array(list(AGES.values()))
    rows: dict[str, list[tuple]] = {"estimates": [], "harvest": [], "asl": [], "truth": []}
    for number in range(n_stocks):
        stock, model = f"simulated-advice-{number:03}", list(PHIS)[number % 2]
        samples_harvest, error = number // 2 % 2, 0.0
        runs = np.zeros((BURN_IN + N_YEARS + total_ages.max(), len(AGES)))
        runs[: total_ages.max()] = 15_000 * SHARES
        for t in range(BURN_IN + N_YEARS):
            caught = runs[t] * random.uniform(0.1, 0.7) * (total_ages / 5 if samples_harvest else 1)
            escaped, year = runs[t] - caught, FIRST_YEAR + t - BURN_IN
            error = PHIS[model] * error + random.normal(0, SIGMA)
            recruits = escaped.sum() * np.exp(LN_ALPHA - BETA * escaped.sum() + error)
            runs[t + total_ages, range(len(AGES))] += recruits * random.dirichlet(60 * SHARES)
            if t < BURN_IN:
                continue
            rows["truth"].append((stock, year, model, recruits))
            for kind, fish, cv in [("estimates", escaped, 0.15), ("harvest", caught, 0.1)]:
                estimate = fish.sum() * random.gamma(cv**-2, cv**2)
                rows[kind].append((stock, year, estimate, cv * estimate))
            for source, fish in [("escapement", escaped), ("harvest", caught)][
                : 1 + samples_harvest
            ]:
                sample = zip(AGES, random.multinomial(200, fish / fish.sum()), strict=True)
                rows["asl"] += [(stock, year, source, age, int(n)) for age, n in sample if n]
    columns = {
        "estimates": ["estimate", "se"],
        "harvest": ["harvest", "se"],
        "asl": ["source", "age", "n_fish"],
        "truth": ["true_model", "true_recruits"],
    }
    tables = {k: pl.DataFrame(rows[k], ["stock", "year", *columns[k]], orient="row") for k in rows}
    tables["estimates"] = tables["estimates"].with_columns(quantity=pl.lit("escapement"))
    truth = tables.pop("truth").rename({"year": "brood_year"})
    return tables, truth


def recruits_covered(broods: pl.DataFrame, truth: pl.DataFrame) -> pl.Series:
    """For each complete brood, whether recruits +- 1.96 SE holds the truth."""
    rows = broods.filter("is_complete").join(truth, on=["stock", "brood_year"])
    return (rows["recruits"] - rows["true_recruits"]).abs() <= 1.96 * rows["recruits_se"]


def main() -> None:
    tables, truth = simulate(300)
    with tempfile.TemporaryDirectory() as name:
        workspace = Workspace.create(Path(name))
        for kind, table in tables.items():
            table.write_csv(file := workspace.root / f"{kind}.csv")
            load_files(workspace, kind, [file], ReadOptions({}))
        build(workspace, select=["+spawner_recruit", "+total_forecasts"])
        with open_warehouse(workspace) as warehouse:
            broods, fits, forecasts = (
                warehouse.sql(f"from {mart}").pl()
                for mart in ("brood_table", "spawner_recruit", "total_forecasts")
            )

    def row(interval: str, level: int, covered: pl.Series) -> None:
        print(f"| {interval} | {level}% | {covered.mean():.1%} | {covered.count():,} |")

    print("| Interval | Level | Covered | Of |\n|---|---|---|---|")
    row("Recruits", 95, recruits_covered(broods, truth))
    models = truth.select("stock", model="true_model").unique()
    fits = fits.join(models, on=["stock", "model"]).filter(basis="median").drop_nulls("estimate")
    values = {"ln_alpha": LN_ALPHA, "beta": BETA, "s_msy": reference_points(LN_ALPHA, BETA).s_msy}
    for model in PHIS:
        for parameter, value in values.items():
            each = fits.filter(model=model, parameter=parameter)
            is_covered = (each["ci_lower"] <= value) & (each["ci_upper"].fill_null(np.inf) >= value)
            row(f"`{model}`, `{parameter}`", 90, is_covered)
    for (model,), each in forecasts.sort("model").group_by("model", maintain_order=True):
        row(
            f"Total forecast, `{model}`",
            95,
            each["actual"].is_between(each["ci_lower"], each["ci_upper"]),
        )


if __name__ == "__main__":
    main()
