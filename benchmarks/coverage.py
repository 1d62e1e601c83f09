"""Bias and interval coverage over simulated seasons, each loaded and built like a real one."""

import argparse
import tempfile
from pathlib import Path

import numpy as np
import polars as pl
import yaml

from escapement.ingest.load import load_files
from escapement.ingest.options import ReadOptions
from escapement.simulation import Design, simulate
from escapement.warehouse.build import build
from escapement.warehouse.query import open_warehouse
from escapement.workspace import Workspace

YEARS = range(1971, 2021)
DESIGNS = {
    "Assumptions hold": Design(),
    "Both events select by size": Design(size_selectivity="both"),
    "Both events' rates change in time": Design(changing_rates="both"),
    "10% tag loss and 20% dropout": Design(tag_loss=0.1, dropout=0.2),
}


def estimates(design: Design, n_stocks: int, rng: np.random.Generator) -> pl.DataFrame:
    """Each season's rows of abundance_estimates, beside its true escapement."""
    stocks = {
        f"simulated-{i}": simulate(f"simulated-{i}", YEARS, design, rng) for i in range(n_stocks)
    }
    with tempfile.TemporaryDirectory() as folder:
        workspace = Workspace.create(Path(folder))
        settings = {stock: seasons.settings() for stock, seasons in stocks.items()}
        workspace.settings_file.write_text(yaml.safe_dump({"stocks": settings}), "utf-8")
        for kind in ("releases", "inspections"):
            file = Path(folder) / f"{kind}.csv"
            pl.concat(getattr(seasons, kind) for seasons in stocks.values()).write_csv(file)
            load_files(workspace, kind, [file], ReadOptions())
        build(workspace, select=["+abundance_estimates"])
        with open_warehouse(workspace) as warehouse:
            rows = warehouse.sql("from abundance_estimates").pl()
    truth = pl.concat(seasons.truth for seasons in stocks.values())
    return rows.join(truth["stock", "year", "escapement"], on=["stock", "year"])


def summary(rows: pl.DataFrame) -> str:
    error = rows["estimate"] / rows["escapement"] - 1
    covered = rows["escapement"].is_between(rows["ci_lower"], rows["ci_upper"])
    rmse = (error**2).mean() ** 0.5
    return f"{rows.height:,} | {error.mean():+.1%} | {rmse:.1%} | {covered.mean():.1%}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--stocks", type=int, default=20, help="of 50 seasons each (default: 20)")
    parser.add_argument("--only", type=int, choices=range(len(DESIGNS)), help="one design, from 0")
    args = parser.parse_args()
    print("| Seasons | Estimate | Number | Bias | Root mean square error | Coverage |")
    print("|---|---|---|---|---|---|")
    for seed, (name, design) in enumerate(DESIGNS.items()):
        if args.only not in (None, seed):
            continue
        rows = estimates(design, args.stocks, np.random.default_rng(seed))
        selected = rows.filter("is_selected")
        methods = sorted(selected["method"].value_counts().rows(), key=lambda m: (-m[1], m[0]))
        shares = ", ".join(f"`{method}` {n}" for method, n in methods)
        print(f"| {name} | selected: {shares} | {summary(selected)} |")
        print(f"| | pooled Chapman | {summary(rows.filter(method='chapman'))} |", flush=True)


if __name__ == "__main__":
    main()
