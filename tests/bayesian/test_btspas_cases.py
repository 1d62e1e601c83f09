"""The real cases that come with BTSPAS, loaded as tallies and read from the marts."""

import json

import polars as pl
import pytest
from benchmarks.seasons import CASES
from pytest import approx

from harness import real_scenario, reference


def stock_of(case):
    return case.replace("_", "-")


def btspas(case):
    return json.loads(reference(f"peers/btspas/{case}/expected.json").read_text())["runs"][0]


@real_scenario
def btspas_cases(office):
    releases, inspections = [], []
    for case in CASES:
        folder, stock = reference(f"peers/btspas/{case}"), pl.lit(stock_of(case)).alias("stock")
        strata, cells = pl.read_csv(folder / "strata.csv"), pl.read_csv(folder / "recaptures.csv")
        releases += [strata.select(stock, "stratum", n_fish="n1")]
        inspections += [
            strata.select(stock, "stratum", n_fish="u2", marked=False),
            cells.select(
                stock, "release_stratum", stratum="recovery_stratum", n_fish="m2", marked=True
            ),
        ]
        settings = {"mark_recapture": {"also": ["bayesian"]}}
        if study := btspas(case)["marked_available"]:
            dropout = {"dropped": study["n"] - study["x"], "tagged": study["n"]}
            settings["mark_recapture"]["dropout"] = dropout
        if bad := strata.filter(bad_m2=1)["stratum"].to_list():
            settings["bayesian"] = {"ignore_releases": bad}
        office.settings(stock_of(case), **settings)
    for kind, tables in (("releases", releases), ("inspections", inspections)):
        office.load(kind, pl.concat(tables, how="diagonal").drop_nulls("n_fish"), year=2000)


@pytest.mark.parametrize(
    ("case", "model"),
    list(zip(CASES, ["non_diagonal", "non_diagonal_dropout", "diagonal"], strict=True)),
)
def test_total_abundance_matches_btspas(real, case, model):
    theirs = btspas(case)["Ntot"]
    ours = real.one("abundance_estimates", stock_of(case), method="bayesian")
    assert ours["estimate"] == approx(theirs["mean"], rel=0.015)
    assert ours["se"] == approx(theirs["sd"], rel=0.15)
    fit = real.one("bayesian_fits", stock_of(case))
    assert (fit["model"], fit["is_admissible"]) == (model, True)
    assert fit["r_hat"] <= 1.01
    assert fit["effective_draws"] >= 1000


@pytest.mark.parametrize("case", CASES)
def test_each_large_stratum_matches_btspas(real, case):
    ours = real.by("stratum", "untagged", "weekly_abundance", stock_of(case))
    for stratum, theirs in enumerate(btspas(case)["U"], 1):
        if theirs["mean"] > 200:
            assert ours[stratum] == approx(theirs["mean"], abs=0.2 * theirs["sd"])
