"""The tests of one study, and what they call for."""

from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from escapement.estimators.consistency import (
    chi_square_test,
    complete_mixing_test,
    equal_proportions_test,
    mixing_test,
)
from escapement.estimators.estimate import HypothesisTest, NotEstimable
from escapement.estimators.selective_sampling import Case, ks_test, selectivity_case
from escapement.fits.study import Mask, Sample, Study
from escapement.settings.mark_recapture import MarkRecaptureSettings

# The level at which one test alone is ground for a warning.
STRONG = 0.001

_COMPARISONS = ("marked_recaptured", "inspected_recaptured", "marked_inspected")
_TEST_PREFIX = {"length": "ks", "sex": "sex"}


@dataclass(frozen=True)
class Diagnosis:
    """The tests that could be made, by name, and the cases that they give, by trait."""

    tests: dict[str, HypothesisTest]
    cases: dict[str, Case]
    settings: MarkRecaptureSettings

    def rejects(self, test: str, alpha: float | None = None) -> bool:
        """Whether a test was made and rejected its hypothesis, by default at the study's level."""
        return test in self.tests and self.tests[test].rejects(alpha or self.settings.alpha)

    def needs_strata_by(self, trait: str) -> bool:
        """Case IV; or, in the Bayesian procedure, a second event that selects by size."""
        if self.settings.stratified == "bayesian":
            return trait == "length" and self.rejects("ks_marked_recaptured")
        return trait in self.cases and self.cases[trait].treated_as == "IV"

    @property
    def needs_time_strata(self) -> bool:
        """Whether both conditions for pooling fail. Either one is enough to pool."""
        return self.rejects("equal_proportions") and self.rejects("complete_mixing")

    @property
    def is_pooling_disproved(self) -> bool:
        """Whether there is strong evidence that one trait affects capture in both events."""
        pairs = [["equal_proportions", "complete_mixing"]]
        pairs += [
            [f"{prefix}_{name}" for name in _COMPARISONS[:2]] for prefix in _TEST_PREFIX.values()
        ]
        return any(all(self.rejects(test, 0.01) for test in pair) for pair in pairs)

    def findings(self) -> str:
        """What the tests showed, as the clauses of one sentence."""
        clauses = [
            f"the {'size' if trait == 'length' else trait} tests give {case}"
            for trait, case in self.cases.items()
        ]
        if self.settings.stratified == "bayesian" and self.needs_strata_by("length"):
            clauses = ["marked and recaptured fish differ in length"]
        made = [name for name in ("equal_proportions", "complete_mixing") if name in self.tests]
        for name in [name for name in made if not self.rejects(name)][:1] or made:
            outcome = "rejects" if self.rejects(name) else "allows"
            p_value = self.tests[name].deciding_p_value
            p = "P < 0.001" if p_value < 0.001 else f"P = {p_value:.3f}"
            clauses.append(f"the {name.replace('_', '-')} test {outcome} pooling ({p})")
        return "; ".join(clauses) or "the data allow no test of the assumptions"


def diagnose(study: Study, settings: MarkRecaptureSettings, rng: np.random.Generator) -> Diagnosis:
    """Make every test that the data allow."""
    tests, cases = _consistency_tests(study, settings.min_stratum_fish, rng), {}
    for trait, prefix in _TEST_PREFIX.items():
        if np.isnan(study.traits[trait]).all():
            continue
        marked, inspected = study.measured(trait, "marked"), study.inspected(trait)
        recaptured = study.measured(trait, "recaptured")
        # Each comparison takes both its samples from the same event's measurements.
        again = study.measured(trait, "recaptured", at_recovery=True)
        pairs = [(marked, recaptured), (inspected, again), (marked, inspected)]
        p_values = []
        for name, (a, b) in zip(_COMPARISONS, pairs, strict=True):
            with suppress(NotEstimable):
                tests[f"{prefix}_{name}"] = test = _compare(trait, a, b, rng)
                p_values.append(test.deciding_p_value)
        if len(p_values) == 3:
            cases[trait] = selectivity_case(
                *p_values,
                marked=marked[1].sum(),
                inspected=inspected[1].sum(),
                recaptured=recaptured[1].sum(),
                alpha=settings.alpha,
            )
    return Diagnosis(tests, cases, settings)


def _compare(trait: str, a: Sample, b: Sample, rng: np.random.Generator) -> HypothesisTest:
    if trait == "length":
        return ks_test(a[0], b[0], a[1], b[1])
    return chi_square_test([np.bincount(sex.astype(int), n, 2) for sex, n in (a, b)], rng)


def _consistency_tests(
    study: Study, min_fish: int, rng: np.random.Generator
) -> dict[str, HypothesisTest]:
    """Each test takes the recaptures whose strata it needs and knows."""
    tests: dict[str, HypothesisTest] = {}
    if max(len(study.release_labels), len(study.recovery_labels)) < 2:
        return tests
    recaptures = study.table("recaptured")
    by_release, by_recovery = recaptures.sum(axis=1)[:-1], recaptures.sum(axis=0)[:-1]
    marked = study.table("marked").sum(axis=1)[:-1]
    inspected = study.table("unmarked").sum(axis=0)[:-1] + by_recovery
    rows, columns = marked >= min_fish, inspected >= min_fish

    def keep(name: str, test: HypothesisTest, labels: tuple[str, ...], left_out: Mask) -> None:
        notes = [test.note]
        if left_out.any():
            names = ", ".join(np.array(labels)[left_out])
            notes.insert(0, f"Left out, with under {min_fish} fish each: {names}.")
        tests[name] = replace(test, note=" ".join(filter(None, notes)) or None)

    with suppress(NotEstimable):
        cells = recaptures[:-1, :-1][rows]
        if cells.any():
            # It decides nothing, and simulating so large a table would be most of a study's time.
            test = mixing_test(cells, (marked - by_release)[rows])
            keep("mixing", test, study.release_labels, ~rows & (marked > 0))
    with suppress(NotEstimable):
        test = equal_proportions_test(by_recovery[columns], inspected[columns], rng)
        keep("equal_proportions", test, study.recovery_labels, ~columns & (inspected > 0))
    with suppress(NotEstimable):
        test = complete_mixing_test(by_release[rows], marked[rows], rng)
        keep("complete_mixing", test, study.release_labels, ~rows & (marked > 0))
    return tests
