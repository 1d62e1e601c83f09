"""Draw from the posterior with nutpie's No-U-Turn sampler."""

import ctypes
import warnings
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pyarrow as pa

from escapement.estimators.estimate import NotEstimable
from escapement.estimators.time_stratified.model import Coordinates, Density, Model
from escapement.estimators.time_stratified.strata import Floats

with warnings.catch_warnings():
    warnings.filterwarnings("ignore", r"\s*ArviZ is undergoing", FutureWarning)
    import arviz
    import nutpie
    from nutpie.compiled_pyfunc import from_pyfunc

CHAINS = 4


@dataclass(frozen=True)
class Chains:
    """Points by chain and draw, and how many of the steps to them diverged."""

    points: Floats
    divergences: int


def sample(
    model: Model,
    coordinates: Coordinates,
    draws: int,
    tune: int,
    target_accept: float,
    rng: np.random.Generator,
) -> Chains:
    """Chains from scattered starts, one after another: the density holds Python's lock."""

    def density_for_chain() -> Density:
        # Python would make and free a state for nutpie's thread at every call, which takes longer
        # than the density does. Holding it once keeps it, as cffi does for its callbacks.
        ctypes.pythonapi.PyGILState_Ensure()
        return model.density(coordinates)[0]

    def recorder_for_chain(*_: int) -> Callable[[Floats], dict[str, Floats]]:
        density, point = model.density(coordinates)

        def record(z: Floats) -> dict[str, Floats]:
            density(z)
            return {"point": point.copy()}

        return record

    compiled = from_pyfunc(
        model.size,
        density_for_chain,
        recorder_for_chain,
        [np.dtype(float)],
        [(model.size,)],
        ["point"],
        make_initial_point_fn=lambda seed: np.random.default_rng(seed).uniform(-1, 1, model.size),
    )
    try:
        trace = nutpie.sample(
            compiled,
            draws=draws,
            tune=tune,
            chains=CHAINS,
            cores=1,
            seed=int(rng.integers(2**63)),
            target_accept=target_accept,
            maxdepth=7,
            progress_bar=False,
            return_raw_trace=True,
        )
    except RuntimeError as error:
        raise NotEstimable(f"The sampler stopped: {str(error).splitlines()[0]}.") from error
    points, steps = ([pa.record_batch(c)[tune:] for c in part] for part in trace.get_arrow_trace())
    return Chains(
        np.array([chain["point"].flatten().to_numpy().reshape(draws, -1) for chain in points]),
        sum(chain["diverging"].true_count for chain in steps),
    )


def r_hat(draws: Floats) -> float:
    """The rank-normalised split R-hat of one quantity, by chain and draw."""
    return float(arviz.rhat(draws))


def effective_draws(draws: Floats) -> float:
    """The bulk effective sample size of one quantity, by chain and draw."""
    return float(arviz.ess(draws))
