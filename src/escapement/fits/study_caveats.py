"""The doubts that a study's tests and strata raise.

A test at 5% rejects in one sound study of 20, so it takes stronger evidence to make a warning.
"""

from collections.abc import Iterator

import numpy as np

from escapement.fits.caveats import Caveat, note, warning
from escapement.fits.diagnosis import STRONG, Diagnosis
from escapement.fits.study import Study
from escapement.settings.mark_recapture import Pooling

_POOLING_TESTS = ("equal_proportions", "complete_mixing")
# With this many recaptures expected, none has a chance of 1 in 20,000.
_EXPECTED_RECAPTURES = 10
_MATERIAL_SHARE = 0.03


def doubt(is_strong: bool, code: str, text: str) -> Caveat:
    """A warning on strong evidence, and otherwise a note."""
    return (warning if is_strong else note)(code, text)


def of_study(study: Study, diagnosis: Diagnosis) -> Iterator[Caveat]:
    """What may leave the tests blind, whichever method is selected."""
    made = [name for name in _POOLING_TESTS if name in diagnosis.tests]
    if len(made) == 1 and diagnosis.rejects(made[0]):
        text = "The one test that the strata allow rejects pooling, so it may be biased."
        yield doubt(diagnosis.rejects(made[0], STRONG), "one_test_of_pooling", text)
    untraced = study.table("recaptured")[-1].sum()
    if len(study.release_labels) > 1 and untraced > max(study.total("recaptured") / 2, 2):
        text = "Most recaptures cannot be traced to a release: check the tags and strata."
        yield warning("untraced_recaptures", text)
    if diagnosis.rejects("ks_marked_recaptured") and "length" not in diagnosis.cases:
        text = "Event 2 selects by size, and has no lengths to show whether event 1 does too."
        yield doubt(diagnosis.rejects("ks_marked_recaptured", STRONG), "untested_sizes", text)
    if {case.treated_as for case in diagnosis.cases.values()} == {"II", "III"}:
        text = "One event selects by size and the other by sex, so composition may be biased."
        is_strong = all(
            any(diagnosis.rejects(f"{trait}_{sample}_recaptured", 0.01) for trait in ("ks", "sex"))
            for sample in ("marked", "inspected")
        )
        yield doubt(is_strong, "both_events_select", text)
    yield from _without_recaptures(study)
    yield from _unknown_pools(study, diagnosis.settings.pool)


def of_pooling(study: Study, diagnosis: Diagnosis) -> Caveat:
    """For a pooled estimate of a study, or of a part of it, whose tests call for strata."""
    text = "The tests reject pooling, so this pooled estimate may be biased."
    if str(study.part) != "all":
        text = f"The stratum {study.part} fails its tests and may be biased."
    return doubt(diagnosis.is_pooling_disproved, "pooling_rejected", text)


def of_unplaced(study: Study, lost_share: float) -> Iterator[Caveat]:
    """For a stratified estimate. Lost tags are spread by chance, but other gaps may not be."""
    if (n_fish := study.n_unplaced) < 0.5:
        return
    marked, recaptured, unmarked = map(study.table, ("marked", "recaptured", "unmarked"))
    shares = [
        marked[-1].sum() / (marked.sum() or 1),
        unmarked[:, -1].sum() / (unmarked.sum() or 1),
        1 - recaptured[:-1, :-1].sum() / (recaptured.sum() or 1) - lost_share,
    ]
    text = f"Fish with no known stratum ({n_fish:.0f}) were shared out."
    yield doubt(max(shares) > _MATERIAL_SHARE, "unplaced_fish", text)


def _without_recaptures(study: Study) -> Iterator[Caveat]:
    """Strata whose recaptures may never have been loaded."""
    marked, inspected, recaptured = study.totals
    if not recaptured or not marked:
        return
    recaptures = study.table("recaptured")
    sides = (
        ("Release", study.release_labels, study.table("marked").sum(1), recaptures.sum(1), marked),
        (
            "Inspection",
            study.recovery_labels,
            study.table("unmarked").sum(0),
            recaptures.sum(0),
            inspected,
        ),
    )
    for event, labels, fish, found, total in sides:
        expected = fish[:-1] * found[:-1].sum() / np.maximum(total - fish[:-1], 1)
        is_empty = (found[:-1] == 0) & (expected >= _EXPECTED_RECAPTURES)
        is_empty &= fish[:-1] > _MATERIAL_SHARE * total
        if is_empty.any():
            yield warning(
                "stratum_without_recaptures",
                f"{event} stratum {', '.join(np.array(labels)[is_empty])} has no recaptures, where "
                f"about {expected[is_empty].sum():.0f} were to be expected. Check that they are "
                "loaded, and that both events covered those fish.",
            )


def _unknown_pools(study: Study, pool: Pooling) -> Iterator[Caveat]:
    for groups, labels in (
        (pool.releases, study.release_labels),
        (pool.inspections, study.recovery_labels),
    ):
        known = {part.lower() for label in labels for part in (label, *label.split("+"))}
        if strays := [label for group in groups for label in group if label.lower() not in known]:
            text = f"mark_recapture.pool names strata that this study lacks: {', '.join(strays)}."
            yield note("unused_setting", text)
