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
    "3 recaptures expected": Design(800, 0.07, 0.05),
    "12 recaptures expected": Design(1500, 0.08, 0.10),
    "Both select by size, in a small study": Design(
        2000, 0.10, 0.10, "both", size_effects=(0.5, 0.9)
    ),
    "One favours large fish, one small": Design(2000, 0.15, 0.2, "both", size_effects=(0.5, -0.5)),
    "Both favour middling fish": Design(
        2500, 0.2, 0.15, "both", size_effects=(0, 0.3), size_curvature=-0.4
    ),
    "Both rates rise, in a small study": Design(
        1500, 0.15, 0.12, changing_rates="both", time_effects=(0.4, 0.7)
    ),
    "Both select by size and time": Design(
        2000, 0.15, 0.15, "both", "both", size_effects=(0.4, 0.4), time_effects=(-0.4, -0.5)
    ),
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
    """The selected estimates' bias, error, coverage, warnings and width, and the pooled bias."""
    rows = rows.with_columns(
        error=pl.col("estimate") / pl.col("escapement") - 1,
        covered=pl.col("escapement").is_between("ci_lower", "ci_upper"),
    )
    selected, pooled = rows.filter("is_selected"), rows.filter(method="chapman")
    unwarned = selected.filter(pl.col("warning").is_null())
    cells = [
        f"{selected.height:,}",
        f"{pooled['error'].mean():+.1%}",
        f"{selected['error'].mean():+.1%}",
        f"{selected['covered'].mean():.1%}",
        f"{1 - unwarned.height / selected.height:.1%}",
        f"{unwarned['covered'].mean():.1%}" if unwarned.height >= 50 else "too few",
        f"{(selected['ci_upper'] / selected['ci_lower']).median():.1f}",
    ]
    return " | ".join(cells)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--stocks", type=int, default=6, help="of 50 seasons each (default: 6)")
    parser.add_argument("--only", type=int, nargs="+", help="some designs, numbered from 0")
    parser.add_argument("--seed", type=int, default=2021)
    args = parser.parse_args()
    headings = ["Seasons", "Estimates", "Pooled bias", "Bias", "Coverage", "Warned"]
    headings += ["Coverage if unwarned", "Upper / lower limit"]
    print(f"| {' | '.join(headings)} |\n{'|---' * len(headings)}|")
    for number, (name, design) in enumerate(DESIGNS.items()):
        if not args.only or number in args.only:
            rows = estimates(design, args.stocks, np.random.default_rng([args.seed, number]))
            print(f"| {name} | {summary(rows)} |", flush=True)


if __name__ == "__main__":
    main()
