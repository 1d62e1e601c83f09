"""Ricker fits, reference points and yield profiles for one stock."""

import numpy as np
import polars as pl

from escapement.errors import plural
from escapement.estimators.estimate import NotEstimable
from escapement.estimators.ricker import Array, mean_corrected, reference_points, yield_profile
from escapement.estimators.spawner_recruit import Ricker, RickerFit, fit_ricker
from escapement.fits.caveats import CAVEATS
from escapement.fits.group import STOCK, Group, Row, Schema
from escapement.fits.ricker_doubts import beyond_the_spawners, outlying_broods

# A row is one line, model and basis. SQL unnests its lists, which is far quicker than dicts.
SPAWNER_RECRUIT: Schema = {
    **STOCK,
    **dict.fromkeys(["line", "model", "basis", "reason"], pl.String),
    "parameter": pl.List(pl.String),
    **dict.fromkeys(["estimate", "ci_lower", "ci_upper"], pl.List(pl.Float64)),
    "percent_of_msy": pl.List(pl.Int32),
    **dict.fromkeys(["spawners", "probability"], pl.List(pl.Float64)),
    **CAVEATS,
}
_MODELS = {"ricker": False, "ricker_ar1": True}
_BASES = ("median", "mean")
_REFERENCE_POINTS = ["s_msy", "u_msy", "s_max", "s_eq", "s_gen", "msy"]
_PERCENTS = np.array([70, 80, 90])


def fit_spawner_recruit(stock: Group) -> list[Row]:
    """Each line of a stock of one age is fitted alone. Other stocks have one line, with no name."""
    lines = stock.rows.sort("brood_year").partition_by("line", as_dict=True)
    return [
        {"line": line, **row}
        for (line,), broods in lines.items()
        for row in _fit_line(stock, broods.filter("is_used"))
    ]


def _fit_line(stock: Group, broods: pl.DataFrame) -> list[Row]:
    """Each model on each basis, or the reason that it has no figures."""
    rows, spawners = [], broods["spawners"].to_numpy()
    for model, ar1 in _MODELS.items():
        names = ["ln_alpha", "beta", "sigma", *["phi"] * ar1, *_REFERENCE_POINTS]
        try:
            fit = _fit(stock, broods, model)
            figures = [_figures(fit, basis, names) for basis in _BASES]
            caveats = outlying_broods(broods)
            if model == "ricker" and "reason" not in figures[0]:
                caveats += beyond_the_spawners(fit.estimate, spawners)
        except NotEstimable as reason:
            figures = [{"reason": str(reason)}] * len(_BASES)
            caveats = []
        for basis, each in zip(_BASES, figures, strict=True):
            row = {"model": model, "basis": basis, "parameter": names, "caveats": caveats}
            rows.append(row | each)
    return rows


def _fit(stock: Group, broods: pl.DataFrame, model: str) -> RickerFit:
    settings, cycle = stock.settings.spawner_recruit, stock.related["lines"]["cycle"].item()
    if broods.height < settings.min_years:
        raise NotEstimable(
            f"Too few years: {plural(broods.height, 'complete brood')} can be used, and a fit "
            f"needs {settings.min_years} (spawner_recruit.min_years)."
            + " Each line is fitted alone, unless spawner_recruit.pool_lines is set."
            * (cycle > 1)
        )
    years, spawners = broods["brood_year"].to_numpy(), broods["spawners"].to_numpy()
    if (contrast := spawners.max() / spawners.min()) < settings.min_contrast:
        raise NotEstimable(
            f"Low contrast: the largest escapement is {contrast:.2f} times the smallest, and a "
            f"fit needs {settings.min_contrast:g} (spawner_recruit.min_contrast)."
        )
    covariance = np.diag(np.nan_to_num(broods["recruits_se"].to_numpy()) ** 2)
    pairs = stock.related["covariances"].filter(
        pl.col("brood_year").is_in(years.tolist()), pl.col("other_brood_year").is_in(years.tolist())
    )
    one, other = (years.searchsorted(pairs[c]) for c in ("brood_year", "other_brood_year"))
    covariance[one, other] = pairs["covariance"]
    fit = fit_ricker(
        years // cycle,  # On a line, phi carries a generation.
        spawners,
        broods["recruits"].to_numpy(),
        ar1=_MODELS[model],
        spawners_se=np.nan_to_num(broods["spawners_se"].to_numpy()),
        recruits_covariance=covariance,
        shared_covariance=_shared_covariance(stock.related["errors"], broods["brood_year"]),
        draws=settings.draws,
        rng=stock.rng(model + (broods["line"][0] or "")),
    )
    if fit.estimate.beta * spawners.max() < 1e-6:
        raise NotEstimable("No density dependence: recruits per spawner do not fall with spawners.")
    return fit


def _shared_covariance(errors: pl.DataFrame, brood_years: pl.Series) -> Array | None:
    """What inputs that years share add to the covariance of the spawners, then the recruits.

    Each figure's own variance, and that of returns in one run, are counted already.
    """
    errors, n = errors.filter(pl.col("brood_year").is_in(brood_years.implode())), len(brood_years)
    if errors.is_empty():
        return None
    figure = brood_years.to_numpy().searchsorted(errors["brood_year"])
    figure += n * errors["is_recruits"].to_numpy()
    year, source = (errors[c].rank("dense").to_numpy() - 1 for c in ("year", "input"))
    by_year = np.zeros((2 * n, year.max() + 1, source.max() + 1))
    by_year[figure, year, source] = errors["error"]
    whole, in_one_run = by_year.sum(1), by_year[n:].reshape(n, -1)
    covariance = whole @ whole.T
    covariance[n:, n:] -= in_one_run @ in_one_run.T
    np.fill_diagonal(covariance, 0)
    return np.asarray(covariance)


def _figures(fit: RickerFit, basis: str, names: list[str]) -> Row:
    """The curve's own parameters stand even where they support no reference points."""
    estimate, draws = _parameters(fit.estimate, basis), _parameters(fit.draws, basis)
    limits = {name: _interval(draws[name]) for name in names}
    row: Row = {}
    if fit.p_value > 0.05:
        row["reason"] = f"No density dependence is shown: beta may be zero (P = {fit.p_value:.2f})."
    elif estimate["ln_alpha"] <= 0:
        row["reason"] = "There is no yield: recruits do not replace spawners at any escapement."
    else:
        row = _profile(draws, float(estimate["s_msy"]))
    known = [n for n in names if "reason" not in row or n not in _REFERENCE_POINTS]
    return row | {
        "estimate": [float(estimate[name]) for name in known],
        "ci_lower": [limits[name][0] for name in known],
        "ci_upper": [limits[name][1] for name in known],
    }


def _parameters(curve: Ricker, basis: str) -> dict[str, Array]:
    corrected = mean_corrected(curve.ln_alpha, curve.sigma, curve.phi)
    ln_alpha = corrected if basis == "mean" else curve.ln_alpha
    return vars(curve) | {"ln_alpha": ln_alpha} | vars(reference_points(ln_alpha, curve.beta))


def _interval(draws: Array) -> tuple[float, float]:
    """The central 90%, not interpolated, since a draw may be infinite."""
    ordered, tail = np.sort(draws), len(draws) // 20
    return float(ordered[tail]), float(ordered[-1 - tail])


def _profile(draws: dict[str, Array], s_msy: float) -> Row:
    """From no spawners to three times s_msy, in 60 steps of a round number of fish."""
    spawners = np.arange(61) * float(f"{s_msy / 20:.2g}")
    chances = yield_profile(
        spawners, draws["ln_alpha"], draws["beta"], draws["msy"], _PERCENTS / 100
    )
    return {
        "percent_of_msy": _PERCENTS.repeat(len(spawners)).tolist(),
        "spawners": spawners.tolist() * len(_PERCENTS),
        "probability": chances.ravel().tolist(),
    }
