"""Effective draws of total abundance a CPU second, against the same model in JAGS.

    python -m benchmarks.bayesian_speed

It fits BTSPAS's three real cases if ESCAPEMENT_REFERENCE_DIR names their folder, and else a
simulated season. Both samplers' times hold their warm-up, and ours the checks too.
"""

import os
import shutil
import tempfile
from dataclasses import replace
from pathlib import Path
from time import process_time

import numpy as np
from tabulate import tabulate

from benchmarks.seasons import CASES, peer_case, simulated_season
from escapement.fits.season import season_of
from escapement.settings.bayesian import BayesianSettings

# Enough for JAGS to reach a hundred or so effective draws.
JAGS_DRAWS = {"conne1987_np": 8000, "trinity2003_diag": 20_000}


def cases():
    if folder := os.environ.get("ESCAPEMENT_REFERENCE_DIR"):
        return {case: peer_case(Path(folder) / "peers" / "btspas" / case) for case in CASES}
    tallies = simulated_season(np.random.default_rng(1)).tallies
    strata = season_of(tallies, BayesianSettings()).strata
    # The JAGS model has no closed weeks, so both take them as fished.
    return {"simulated": (replace(strata, is_fished=np.ones_like(strata.fished)), None)}


def compare():
    started = process_time()
    from benchmarks.jags_model import run_jags
    from escapement.estimators.time_stratified.model import Model
    from escapement.estimators.time_stratified.posterior import time_stratified
    from escapement.estimators.time_stratified.sampler import effective_draws, r_hat

    importing, rows = process_time() - started, []
    for name, (strata, peer) in cases().items():
        started = process_time()
        model = Model(strata)
        model.density()[0](model.start())
        noise = np.random.default_rng(1).normal(size=(4, 100))
        r_hat(noise), effective_draws(noise)  # ArviZ compiles too.
        compiled = process_time()
        fit = time_stratified(strata, np.random.default_rng(1))
        seconds = process_time() - compiled
        totals, jags_compiling, jags_seconds = run_jags(strata, JAGS_DRAWS.get(name, 40_000))
        ours, theirs = fit.checks.effective_draws, effective_draws(totals[None])
        row = {
            "Case": name,
            "Mean (SD)": f"{fit.total.value:,.0f} ({fit.total.se:,.0f})",
            "R-hat": f"{fit.checks.r_hat:.3f}",
            "Effective draws": f"{ours:,.0f}",
            "CPU s": f"{seconds:.1f}",
            "Compile s": f"{compiled - started:.1f}",
            "JAGS mean (SD)": f"{totals.mean():,.0f} ({totals.std():,.0f})",
            "JAGS effective draws": f"{theirs:,.0f}",
            "JAGS CPU s": f"{jags_seconds:.1f}",
            "JAGS compile s": f"{jags_compiling:.1f}",
            "Times JAGS's rate": f"{ours / seconds / (theirs / jags_seconds):,.0f}",
        }
        if peer:
            row["BTSPAS mean (SD)"] = f"{peer['Ntot']['mean']:,.0f} ({peer['Ntot']['sd']:,.0f})"
            recorded = peer["ess_bulk_Ntot_per_cpu_second"]
            row["Times BTSPAS's recorded rate"] = f"{ours / seconds / recorded:,.0f}"
        rows.append(row)
    table = [[label, *(row[label] for row in rows)] for label in rows[0]]
    print(tabulate(table, "firstrow", "github", disable_numparse=True))
    print(f"\nImporting the sampler took {importing:.1f} CPU s.")


def main():
    if not shutil.which("jags"):
        raise SystemExit("This benchmark needs JAGS: apt-get install jags")
    with tempfile.TemporaryDirectory() as empty:
        os.environ["NUMBA_CACHE_DIR"] = empty  # So that the compile is measured.
        compare()


if __name__ == "__main__":
    main()
