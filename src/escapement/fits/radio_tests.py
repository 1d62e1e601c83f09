"""One comparison of radio-tagged fish with the other tagged fish."""

import polars as pl

from escapement.estimators.estimate import NotEstimable
from escapement.estimators.selective_sampling import ks_test
from escapement.fits.group import STOCK_YEAR, Group, Row, Schema

COMPARISON: Schema = {**STOCK_YEAR, "test": pl.String}
RADIO_TEST: Schema = {
    **COMPARISON,
    **dict.fromkeys(["statistic", "p_value"], pl.Float64),
    **dict.fromkeys(["n_radio", "n_other"], pl.Int32),
    "reason": pl.String,
}


def fit_radio_test(comparison: Group) -> list[Row]:
    """The Kolmogorov-Smirnov test of two tallies of lengths or of days."""
    radio, other = (comparison.rows.filter(has_radio=has) for has in (True, False))
    sizes = {"n_radio": radio["n_fish"].sum(), "n_other": other["n_fish"].sum()}
    if radio.is_empty() or other.is_empty():
        reason = "It needs measured fish with and without a radio tag, linked by tag to releases."
        return [sizes | {"reason": reason}]
    try:
        test = ks_test(radio["value"], other["value"], radio["n_fish"], other["n_fish"])
    except NotEstimable as why:
        return [sizes | {"reason": str(why)}]
    return [sizes | {"statistic": test.statistic, "p_value": test.p_value}]
