"""A gear's selectivity as the fits share it: which fish a method can use, and their weights."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import polars as pl

from escapement.estimators.selectivity import PEARSON_PARAMETERS, Array, pearson
from escapement.settings.selectivity import Method, SelectivitySettings

# In order of preference, where the settings name none.
NEEDS: dict[Method, list[str]] = {
    "length": ["length_mm"],
    "age_sex": ["total_age", "sex"],
    "age": ["total_age"],
}
_KINDS = pl.Enum(["compositions", "asl", "inspections", "releases"])
_SEXES = {"F": "female", "M": "male"}


@dataclass(frozen=True)
class Selectivity:
    """One method's parameters. `covariance` is None where their error is not known."""

    method: Method
    names: list[str]
    values: Array
    covariance: Array | None
    mesh_mm: float

    def weights(self, fish: pl.DataFrame) -> Callable[[Array], Array]:
        """The weight of each row of fish, as a function of the parameters."""
        if self.method == "length":
            lengths = fish["length_mm"].to_numpy()
            return lambda values: 1 / pearson(lengths, self.mesh_mm, *values)
        index = nearest_classes(class_names(fish, self.method), self.names)
        return lambda values: values[index] if self.method == "age" else 1 / values[index]


def given(settings: SelectivitySettings, method: Method) -> Selectivity | None:
    """The method's parameters, if the settings leave none to fit."""
    own = settings.of(method)
    parameters = held_fixed(own.parameters) if method == "length" else own.parameters
    names = list(PEARSON_PARAMETERS) if method == "length" else sorted(parameters)
    if not names or set(names) - set(parameters):
        return None
    variances = [own.standard_errors.get(name, 0) ** 2 for name in names]
    covariance = np.diag(variances) if own.standard_errors else None
    values = np.array([parameters[name] for name in names])
    return Selectivity(method, names, values, covariance, settings.mesh_mm)


def held_fixed(parameters: dict[str, float]) -> dict[str, float]:
    """Unless it is given, tau puts the peak at no length, so that selectivity falls with size."""
    return {"tau": 0.001} | parameters


def fitted(rows: pl.DataFrame, settings: SelectivitySettings, method: Method) -> Selectivity | None:
    """The method's given parameters, else those in the rows of `int_selectivity_fits`."""
    rows = rows.filter(method=method, basis="fitted").drop_nulls("estimate").sort("position")
    if (known := given(settings, method)) or rows.is_empty():
        return known
    covariance = np.array(rows["covariances"].to_list(), dtype=float)
    return Selectivity(
        method,
        rows["parameter"].to_list(),
        rows["estimate"].to_numpy(),
        covariance if np.isfinite(covariance).all() else None,
        rows["mesh_mm"][0],
    )


def is_stray(n: pl.Expr, rival: pl.Expr) -> pl.Expr:
    """Whether a sample is too few fish to stand beside a rival, as the `is_stray` macro has it."""
    return (n < 30) & (5 * n < rival)


def sample_size(*by: str) -> pl.Expr:
    """The fish of each group. Proportions with no sample size are taken to be of a real sample."""
    return (pl.col("n_fish") * pl.when("is_counted").then(1).otherwise(100)).sum().over(by)


def usable(samples: pl.DataFrame, columns: list[str]) -> pl.DataFrame:
    """The rows with these columns, from one kind of table a year and gear, as kinds overlap."""
    gear = "year", "source", "gear"
    kind, n = pl.col("kind").cast(_KINDS).to_physical(), pl.col("of_kind")
    rows = samples.drop_nulls(["n_fish", *columns]).with_columns(of_kind=sample_size(*gear, "kind"))
    rows = rows.filter(~is_stray(n, n.max().over(gear))).drop("of_kind")
    return rows.filter(kind == kind.min().over(gear))


def class_names(fish: pl.DataFrame, method: Method) -> list[str]:
    """The parameter that each row of fish would have if no classes were pooled."""
    return [
        f"{_SEXES[sex] if method == 'age_sex' else 'age'}_{age}"
        for sex, age in fish.select("sex", "total_age").iter_rows()
    ]


def nearest_classes(names: list[str], known: list[str]) -> list[int]:
    """For each class, the position of the known one of its sex that is nearest in age.

    >>> nearest_classes(["male_3", "female_8"], ["female_4", "female_7", "male_4"])
    [2, 1]
    """

    def distance(name: str, other: str) -> tuple[bool, int]:
        (sex, age), (other_sex, other_age) = name.split("_"), other.split("_")
        return sex != other_sex, abs(int(age) - int(other_age))

    nearest = {
        name: known.index(min(known, key=lambda other: distance(name, other)))
        for name in set(names)
    }
    return [nearest[name] for name in names]
