"""The gillnet designs that one stock's settings ask to try."""

import numpy as np
import polars as pl

from escapement.estimators.gillnets import (
    LENGTHS_MM,
    gillnet_selectivity,
    length_classes,
    normal_run,
    representation,
)
from escapement.estimators.selectivity import Array
from escapement.fits.group import STOCK, Group, Row, Schema

MM_PER_INCH = 25.4

GILLNET_DESIGNS: Schema = {
    **STOCK,
    "meshes_in": pl.String,
    "sample_size": pl.Int32,
    "catch_rate": pl.Float64,
    **{f"{by}_{x}": pl.Float64 for by in ("age", "length") for x in ("bias", "mad", "rejected")},
    "reason": pl.String,
}


def simulate_gillnets(stock: Group) -> list[Row]:
    """A row for each set of meshes and sample size, and for a random sample beside them."""
    nets = stock.settings.selectivity.gillnets
    ages = [age.model_dump() for age in nets.run] or stock.rows.drop_nulls().to_dicts()
    if not ages:
        reason = "No fish has both an age and a length: load some, or set selectivity.gillnets.run."
        return [{"meshes_in": "random", "reason": reason}]
    run = normal_run(*([age[key] for age in ages] for key in ("share", "mean_mm", "sd_mm")))
    total_ages = np.array([age["total_age"] for age in ages])
    is_of_age = np.unique(total_ages)[:, None] == total_ages
    curve = nets.tau, nets.sigma, nets.theta, nets.lambda_, nets.omega
    # Each fish meets one net, and every net listed is fished equally.
    designs = {"random": np.ones_like(LENGTHS_MM)} | {
        ", ".join(f"{mesh:g}" for mesh in meshes): np.mean(
            [gillnet_selectivity(LENGTHS_MM, mesh * MM_PER_INCH, *curve) for mesh in meshes], axis=0
        )
        for meshes in nets.meshes_in
    }
    rows = []
    for name, selectivity in designs.items():
        catch = run * selectivity
        if not catch.sum() > 0:
            rows.append({"meshes_in": name, "reason": "These nets catch none of the run."})
            continue
        classes: dict[str, list[Array]] = {
            "age": [is_of_age @ fish.sum(axis=1) for fish in (run, catch)],
            "length": [length_classes(fish.sum(axis=0)) for fish in (run, catch)],
        }
        for size in sorted(set(nets.sample_sizes)):
            row: Row = {"meshes_in": name, "sample_size": size, "catch_rate": catch.sum()}
            for by, (truth, caught) in classes.items():
                result = representation(truth, caught, size, stock.rng(f"{name} {size} {by}"))
                row |= {f"{by}_{key}": value for key, value in vars(result).items()}
            rows.append(row)
    return rows
