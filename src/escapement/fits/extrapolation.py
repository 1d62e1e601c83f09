"""Warn of a forecast that lies far beyond the years that its line was fitted to."""

from escapement.estimators.ricker import Array
from escapement.fits.caveats import Caveat, warning

# A new record is routine: one year in n sets one. These factors are rarely passed by chance.
_FAR_ABOVE, _FAR_BELOW, _FAR_FORECAST = 4, 6, 3


def doubts(
    target: str, predictor: str, fitted: tuple[Array, Array], coming: tuple[float, float]
) -> list[Caveat]:
    """`fitted` is the x and y of earlier years, and `coming` this year's x and its forecast."""
    (x, y), (at, forecast) = fitted, coming
    span = f"{predictor} came to {_figure(at)}, against {_figure(x.min())} to {_figure(x.max())}"
    if forecast < 0:
        code, result = "negative_forecast", f"the line gives {forecast:,.0f} fish for {target}"
    elif (
        at > _FAR_ABOVE * x.max() or at < x.min() / _FAR_BELOW or forecast > _FAR_FORECAST * y.max()
    ):
        code, result = "extrapolated_forecast", f"they say little about {target}"
    else:
        return []
    text = f"{span} in the fitted years, so {result}. Check that figure, or use another model."
    return [warning(code, text)]


def _figure(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"
