"""A size class with too few recaptures, from its share of the fish on the spawning grounds."""

from collections.abc import Iterator

import polars as pl

from escapement.estimators.estimate import Estimate, NotEstimable
from escapement.estimators.size_proportion import by_proportion
from escapement.fits.group import STUDY, Group, Row, Schema
from escapement.fits.study_methods import estimate_columns

PROPORTIONS: Schema = {
    **STUDY,
    **dict.fromkeys(["estimate", "se", "ci_lower", "ci_upper"], pl.Float64),
    "problem": pl.String,
}


def fit_proportion(group: Group) -> Iterator[Row]:
    """The escapement of one row of `int_proportion_inputs`."""
    row = group.rows.row(0, named=True)
    try:
        estimate = by_proportion(
            Estimate(row["base_escapement"], row["base_se"]),
            row["sampled"],
            row["base_sampled"],
            draws=group.settings.mark_recapture.bootstrap_draws,
            rng=group.rng("proportion"),
        )
    except NotEstimable as reason:
        yield {"problem": str(reason)}
    else:
        yield estimate_columns(estimate)
