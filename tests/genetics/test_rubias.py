"""Against rubias on its Chinook baseline and three mixtures."""

import polars as pl
import pytest

from harness import real_scenario, reference

CASE = "peers/gsi/chinook_california_2015"


def expected(name):
    return pl.read_csv(reference(f"{CASE}/expected_{name}.csv"))


@real_scenario
def chinook(office):
    """rubias itself screens out no fish, so one stock is fitted as it would be."""
    as_rubias = {"baseline": "gsi", "min_typed": 0, "remove_duplicates": False}
    office.settings("gsi-unscreened", genetics=as_rubias)
    for stock in ("gsi", "gsi-unscreened"):
        office.load("genotypes", reference(f"{CASE}/mixture.csv.gz"), stock=stock, year=2015)
    office.load("genotypes", reference(f"{CASE}/baseline.csv.gz"), stock="gsi")


@pytest.mark.parametrize("stock", ["gsi", "gsi-unscreened"])
def test_proportions(real, stock):
    both = real.rows("stock_composition", stock).join(
        expected("repunit_25000"),
        left_on=["sample", "reporting_group"],
        right_on=["mixture_collection", "repunit"],
    )
    assert both.height == 3 * 39
    assert (both["proportion"] - both["mean"]).abs().max() < 0.005
    assert (both["se"] - both["sd"]).abs().max() < 0.002


def test_individuals(real):
    both = real.rows("genetic_assignments", "gsi-unscreened").join(
        expected("individuals"), left_on="individual", right_on="indiv"
    )
    assert both.height == 2256
    assert (both["n_loci"] == both["n_non_miss_loci"]).all()
    assert (both["probability"] - both["top_repunit_prob"]).abs().mean() < 0.001
    assigned = both.filter(status="assigned")
    assert (assigned["reporting_group"] == assigned["top_repunit"]).all()
    alike = both.filter(pl.col("most_probable_collection") == pl.col("top_collection"))
    assert alike.height > 0.95 * both.height
    assert (alike["log_likelihood"] - alike["top_collection_loglik"]).abs().max() < 1e-8
