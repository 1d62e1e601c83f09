"""Stock composition against rubias on its Chinook data, under ESCAPEMENT_REFERENCE_DIR."""

import json
import os
from pathlib import Path
from time import process_time

import polars as pl
from tabulate import tabulate

from escapement.fits.group import Group
from escapement.fits.mixture_sample import prepare
from escapement.fits.stock_composition import fit_stock_composition
from escapement.ingest.options import ReadOptions
from escapement.ingest.readers.genotypes import read
from escapement.settings.genetics import GeneticsSettings
from escapement.settings.stock import StockSettings

CASE = "peers/gsi/chinook_california_2015"
UNSCREENED = GeneticsSettings(min_typed=0, remove_duplicates=False)


def tabulated(mixture: pl.DataFrame, baseline: pl.DataFrame) -> tuple[pl.DataFrame, pl.DataFrame]:
    """The mixture's fish and the baseline's allele counts, as the build gives them to the fit."""
    no_week = pl.lit(None, pl.Int32)
    fish = mixture.select(
        "genotype", sample="collection", individual="indiv", stat_week=no_week, week_order=no_week
    )
    call = pl.col("genotype").str.split_exact("=", 1).struct.rename_fields(["locus", "allele"])
    counts = (
        baseline.select("collection", pl.col("genotype").str.split(";"), reporting_group="repunit")
        .explode("genotype")
        .group_by(pl.all())
        .len("n")
        .with_columns(call.struct.unnest())
        .with_columns(pl.col("allele").str.split("/"))
        .explode("allele")
        .group_by("reporting_group", "collection", "locus", "allele")
        .agg(pl.col("n").sum())
    )
    return fish, counts


def log_likelihood_error(folder: Path, fish: pl.DataFrame, counts: pl.DataFrame) -> float:
    sample = prepare(fish, counts, UNSCREENED)
    return max(
        abs(
            sample.log_likelihoods[
                fish["individual"].index_of(name), sample.collections.index_of(collection)
            ]
            - expected
        )
        for name, collection, expected in pl.read_csv(folder / "expected_loglik_first20.csv").rows()
    )


def proportion_error(
    folder: Path, fish: pl.DataFrame, counts: pl.DataFrame, settings: GeneticsSettings
) -> float:
    fitted = {}
    for (name,), own in fish.partition_by("sample", as_dict=True).items():
        related = {"baseline": counts, "catch": pl.DataFrame(schema={"catch": pl.Float64})}
        group = Group({"sample": name}, own, related, StockSettings(genetics=settings), seed=1)
        rows = [row for row in fit_stock_composition(group) if row["level"] == "season"]
        fitted |= {(name, row["reporting_group"]): row["proportion"] for row in rows}
    expected = pl.read_csv(folder / "expected_repunit_25000.csv")
    means = expected.select("mixture_collection", "repunit", "mean").rows()
    return max(abs(fitted[name, group] - mean) for name, group, mean in means)


def main() -> None:
    if not os.environ.get("ESCAPEMENT_REFERENCE_DIR"):
        print("Skipped: ESCAPEMENT_REFERENCE_DIR is not set.")
        return
    folder = Path(os.environ["ESCAPEMENT_REFERENCE_DIR"]) / CASE
    started = process_time()
    names = ("mixture.csv.gz", "baseline.csv.gz")
    files = [read((folder / name).read_bytes(), name, ReadOptions()) for name in names]
    reading = process_time() - started
    rubias = json.loads((folder / "expected.json").read_bytes())["runs"]["2000"]["cpu_seconds"]
    rows = []
    for name, settings in (("none, as in rubias", UNSCREENED), ("default", GeneticsSettings())):
        started = process_time()
        fish, counts = tabulated(*files)
        error = proportion_error(folder, fish, counts, settings)
        seconds = process_time() - started
        rows.append([name, f"{error:.4f}", f"{seconds:.2f}", f"{seconds / rubias:.0%}"])
    headers = ["Screening", "Worst proportion", "CPU s", f"Of rubias's {rubias} s"]
    print(tabulate(rows, headers, "github", disable_numparse=True))
    print(f"\nReading both files, once, at load: {reading:.2f} CPU s.")
    print(f"Worst log-likelihood: {log_likelihood_error(folder, fish, counts):.0e}.")


if __name__ == "__main__":
    main()
