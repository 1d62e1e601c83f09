"""Warn of a Ricker fit that hangs on one brood, or whose best escapement was never tried."""

import numpy as np
import polars as pl

from escapement.estimators.prediction import predict_line
from escapement.estimators.ricker import Array, mean_corrected, reference_points
from escapement.estimators.spawner_recruit import Ricker
from escapement.fits.caveats import Caveat, warning

_CHANCE = 0.001  # That some brood of a sound table lies so far from the line of the others.
# A brood whose spawners are this far beyond all others has more pull, so it needs less evidence.
_CHANCE_BY_RATIO = {1.8: 0.02, 5: 1.0}
_MATERIAL = 0.15  # The change in s_msy, in logarithms.


def outlying_broods(broods: pl.DataFrame) -> list[Caveat]:
    """Broods unlike the rest, without which the least-squares s_msy would be much changed."""
    from scipy.special import stdtr

    s, r = broods["spawners"].to_numpy(), broods["recruits"].to_numpy()
    n, y = len(s), np.log(r / s)
    use = ~np.eye(n + 1, n, dtype=bool)  # Each row leaves out one brood, and the last none.
    at_own, at_zero, at_one = (
        predict_line(s, y, use, at, 3) for at in (np.r_[s, 0], np.zeros(n + 1), np.ones(n + 1))
    )
    ln_alpha, beta = at_zero.centre, at_zero.centre - at_one.centre
    residuals = y - ln_alpha[:, None] + beta[:, None] * s
    sigma = np.sqrt((residuals**2 * use).sum(1) / at_zero.df)
    s_msy = reference_points([ln_alpha, mean_corrected(ln_alpha, sigma)], beta).s_msy
    with np.errstate(divide="ignore", invalid="ignore"):
        is_material = (np.abs(np.log(s_msy[:, :n] / s_msy[:, n:])) > _MATERIAL).any(0)
        t = np.abs(y - at_own.centre[:n]) / at_own.scale[:n]
    ordered = np.sort(s)
    apart, chance = np.maximum(s / ordered[-2], ordered[1] / s), 2 * stdtr(n - 3, -t)
    is_unlike = n * chance < _CHANCE
    for ratio, most in _CHANCE_BY_RATIO.items():
        is_unlike |= (apart > ratio) & (chance <= most)
    return [
        warning(
            "outlying_brood",
            f"The {broods['brood_year'][int(i)]} brood, with {s[i]:,.0f} spawners and {r[i]:,.0f} "
            "recruits, is unlike the others, and the fit leans on it. Check both figures.",
        )
        for i in np.flatnonzero(is_unlike & is_material)
    ]


def beyond_the_spawners(curve: Ricker, spawners: Array) -> list[Caveat]:
    """The curve's shape alone places an s_msy above every escapement that was seen."""
    s_msy = float(reference_points(curve.ln_alpha, curve.beta).s_msy)
    text = (
        f"The spawners for maximum yield, {s_msy:,.0f}, are more than any brood had "
        f"({spawners.max():,.0f} at most), so they rest on the shape of the curve alone."
    )
    return [warning("s_msy_beyond_spawners", text)] if s_msy > 1.1 * spawners.max() else []
