"""The fish that passed before the first catch or after the last, from the tags that went with them.

Past its catches the run curve goes on as a straight line in logarithms. A run bends away under
that line, so the curve puts too many fish there: several times too many, two strata out.
"""

import numpy as np

from escapement.estimators.time_stratified.model import Model
from escapement.estimators.time_stratified.strata import Floats

# How many of the nearest strata with a catch give the untagged fish for each tag.
NEIGHBOURS = 3
# The SD of that ratio's logarithm between strata before any is seen, and its weight in strata.
PRIOR_SD, PRIOR_WEIGHT = 0.4, 4


def untagged_with_ends(model: Model, points: Floats, rng: np.random.Generator) -> Floats:
    """Draws of each stratum's untagged fish. At either end, a stratum j with no counted catch has

        U[j] = due[j] * sum(U[near]) / sum(due[near]) * exp(error)

    where `due` is the tags that the travel times bring there. The error has mean 1 on that scale,
    and holds the sampling of the tags and the ratio's variation between strata. A stratum in which
    tagging had lapsed keeps the run curve's fish.
    """
    strata, untagged = model.strata, model.untagged(points)
    travel = model.travel(points) * strata.released[model.releases, None]
    arrives = strata.arrivals[model.releases, :, None] == np.arange(model.n_strata)
    due = np.tensordot(travel, arrives.astype(float), axes=2)
    known = np.flatnonzero(strata.counted & strata.is_tagged)
    if not len(known):
        return untagged
    logs = np.log(untagged[..., known] / due[..., known]).reshape(-1, len(known)).mean(axis=0)
    variance = (PRIOR_WEIGHT * PRIOR_SD**2 + len(known) * logs.var()) / (
        PRIOR_WEIGHT + len(known) - 1
    )
    for end, near in zip(strata.ends, (known[:NEIGHBOURS], known[-NEIGHBOURS:]), strict=True):
        if len(end):
            ratio = untagged[..., near].sum(axis=-1) / due[..., near].sum(axis=-1)
            tags = max(due[..., end].sum(axis=-1).mean(), 1)
            spread = variance * (1 + 1 / len(near)) + np.log1p(1 / tags)
            error = rng.lognormal(-spread / 2, np.sqrt(spread), ratio.shape)
            untagged[..., end] = due[..., end] * (ratio * error)[..., None]
    return untagged
