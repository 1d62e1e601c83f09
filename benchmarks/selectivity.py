"""How often the 95% interval of a corrected age proportion covers the truth, in simulated runs.

Each study fits on five years of 700 fish from a selective gear and 350 from a reference gear, and
corrects a sixth year. Ages vary between years, and lengths at age are normal.
"""

import numpy as np
from scipy.special import logit

from escapement.estimators.age_weights import fit_age_weights
from escapement.estimators.correction import corrected_composition
from escapement.estimators.estimate import Z_95, NotEstimable
from escapement.estimators.selectivity import fit_class_selectivity, fit_pearson, pearson

MESH_MM = 133.35
LENGTHS = np.arange(400.0, 1100, 20)
AT_AGE = np.exp(-(((LENGTHS - np.array([[590], [730], [850], [910]])) / 60) ** 2) / 2)
AT_AGE /= AT_AGE.sum(axis=1, keepdims=True)
CURVE = pearson(LENGTHS, MESH_MM, 0.001, 0.814, 0.384, 2.4)


def _study(method, rng):
    ages = rng.dirichlet([4, 16, 16, 3], 6)
    runs = ages[:, :, None] * AT_AGE

    def sample(n, shares):
        flat = shares.reshape(len(shares), -1)
        return rng.multinomial(n, flat / flat.sum(axis=1, keepdims=True)).reshape(shares.shape)

    gear, reference = sample(700, runs * CURVE), sample(350, runs[:5])
    age, length = np.indices(AT_AGE.shape).reshape(2, -1)
    if method == "length":
        fit = fit_pearson(LENGTHS, gear[:5].sum(1), reference.sum(1), MESH_MM, {"tau": 0.001})
    elif method == "age_sex":
        fit = fit_class_selectivity(gear[:5].sum(2), reference.sum(2))
    else:
        fit = fit_age_weights(gear[:5].sum(2), reference.sum(2), rng, n_resamples=50)
    weights = {
        "length": lambda values: 1 / pearson(LENGTHS[length], MESH_MM, *values),
        "age_sex": lambda values: 1 / values[age],
        "age": lambda values: values[age],
    }[method]
    result = corrected_composition(gear[5].ravel(), age, weights, fit.values, fit.total_covariance)
    # The marts' interval is normal on the logit scale. An age that the sample lacks has none.
    p = result.proportions
    with np.errstate(invalid="ignore"):
        error = np.abs(logit(p) - logit(ages[5])) * p * (1 - p)
    return [
        error <= Z_95 * np.sqrt(result.sample_variance + extra)
        for extra in (0, result.fit_variance)
    ]


def coverage(method, n_studies):
    """The share covered with the sample's error alone and with both, and the studies fitted."""
    rng = np.random.default_rng(1)
    covered = []
    for _ in range(n_studies):
        try:
            covered.append(_study(method, rng))
        except NotEstimable:
            continue
    sample, both = np.mean(covered, axis=(0, 2))
    return {"sample": sample, "both": both, "fitted": len(covered)}


def main():
    print("| Method | Studies fitted of 500 | Sample's error alone | Sample's and fit's |")
    print("|---|---|---|---|")
    for method in ("length", "age_sex", "age"):
        row = coverage(method, 500)
        print(f"| `{method}` | {row['fitted']} | {row['sample']:.1%} | {row['both']:.1%} |")


if __name__ == "__main__":
    main()
