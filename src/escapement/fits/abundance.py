"""Abundance for one mark-recapture study."""

import polars as pl

from escapement.estimators.estimate import NotEstimable
from escapement.estimators.petersen import chapman
from escapement.fits.group import STUDY, Group, Row, Schema

ABUNDANCE: Schema = {
    **STUDY,
    "method": pl.String,
    **dict.fromkeys(["estimate", "se", "ci_lower", "ci_upper"], pl.Float64),
    "reason": pl.String,
}


def fit_chapman(study: Group) -> list[Row]:
    """The pooled estimate of a study's totals, or the reason that there is none."""
    try:
        fit = chapman(*study.rows.select("marked", "inspected", "recaptured").row(0))
    except NotEstimable as reason:
        return [{"method": "chapman", "reason": str(reason)}]
    interval = {"ci_lower": fit.ci_lower, "ci_upper": fit.ci_upper}
    return [{"method": "chapman", "estimate": fit.value, "se": fit.se, **interval}]
