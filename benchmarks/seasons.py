"""Seasons for the time-stratified model: BTSPAS's real cases, and simulated ones with a truth."""

import json
from dataclasses import dataclass

import numpy as np
import polars as pl

from escapement.estimators.time_stratified.strata import TimeStrata

CASES = ("conne1987_np", "moricetown_markavail", "trinity2003_diag")
FIRST_WEEK, N_WEEKS = 25, 13
CLOSED_WEEKS = (25, 26, 32)
TRAVEL = (0.25, 0.55, 0.15, 0.05)
DROPOUT, RADIO_TAGS = 0.22, 50


def peer_case(folder):
    """A case's strata, and BTSPAS's longest run on them."""
    strata, cells = pl.read_csv(folder / "strata.csv"), pl.read_csv(folder / "recaptures.csv")
    run = json.loads((folder / "expected.json").read_text("utf-8"))["runs"][0]
    released = strata["n1"].fill_null(0).to_numpy().astype(float)
    recaptured = np.zeros((len(released), cells["lag"].max() + 1))
    recaptured[cells["release_stratum"] - 1, cells["lag"]] = cells["m2"]
    is_bad = strata["bad_m2"].to_numpy() == 1
    study = run["marked_available"]
    return TimeStrata(
        released * ~is_bad,
        recaptured * ~is_bad[:, None],
        strata["u2"].to_numpy().astype(float),
        is_fished=np.ones(len(released), bool),
        jump_after=tuple(np.flatnonzero(strata["jump_after"])),
        dropout=study and (study["n"] - study["x"], study["n"]),
        other_tags=released * is_bad,
    ), run


@dataclass(frozen=True)
class SimulatedSeason:
    """Tallies by week, and the truth: the run so far, as the model defines it, and in all."""

    tallies: pl.DataFrame
    so_far: dict[int, int]
    run: int
    timing: np.ndarray

    def known_by(self, week):
        seen = pl.coalesce("recovery_stratum", "release_stratum").cast(int)
        return self.tallies.filter(seen <= week)


def simulated_season(rng, size=100_000, variation=0.35):
    """A run that is tagged at about 4% and fished at about 20%, both varying from week to week.

    It is not drawn from the model's priors. Tags that drop out are no part of the run.
    """
    weeks = np.arange(N_WEEKS)
    peak = rng.normal(5.5, 0.5)
    shape = np.exp(-0.5 * ((weeks - peak) / 2.5) ** 2 + rng.normal(0, 0.2, N_WEEKS))
    arriving = rng.multinomial(size, shape / shape.sum())
    released = rng.binomial(arriving, 0.04 * np.exp(rng.normal(0, variation, N_WEEKS)))
    staying = rng.binomial(released, 1 - DROPOUT)
    rates = np.zeros(N_WEEKS + len(TRAVEL))
    rates[weeks] = 1 / (1 + 4 * np.exp(rng.normal(0, variation, N_WEEKS)))
    rates[np.array(CLOSED_WEEKS) - FIRST_WEEK] = 0
    untagged, rows = np.zeros(len(rates), int), []
    for i in weeks:
        reach = slice(i, i + len(TRAVEL))
        untagged[reach] += rng.multinomial(arriving[i] - released[i], TRAVEL)
        recaptured = rng.binomial(rng.multinomial(staying[i], TRAVEL), rates[reach])
        rows += [("marked", i, None, released[i])]
        rows += [("recaptured", i, i + lag, n) for lag, n in enumerate(recaptured)]
    rows += [("unmarked", None, j, n) for j, n in enumerate(rng.binomial(untagged, rates))]
    columns = {"sample": str, "release_stratum": int, "recovery_stratum": int, "n_fish": float}
    tallies = pl.DataFrame(rows, columns, orient="row").filter(pl.col("n_fish") > 0)
    tallies = tallies.with_columns(
        (pl.col("release_stratum", "recovery_stratum") + FIRST_WEEK).cast(str),
        dropped=pl.lit(float(rng.binomial(RADIO_TAGS, DROPOUT))),
        tagged=pl.lit(float(RADIO_TAGS)),
    )
    so_far = (untagged[weeks] + staying).cumsum()
    return SimulatedSeason(
        tallies,
        dict(enumerate(so_far.tolist(), FIRST_WEEK)),
        int(untagged.sum() + staying.sum()),
        arriving.cumsum() / size,
    )
