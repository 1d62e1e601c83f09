"""A mark-recapture study's tests, in the words of the reports."""

from escapement.readable import p_value
from escapement.warehouse.by_stock import Row

TESTS = {
    "ks_marked_recaptured": "Length M-R",
    "ks_inspected_recaptured": "Length C-R",
    "ks_marked_inspected": "Length M-C",
    "sex_marked_recaptured": "Sex M-R",
    "sex_inspected_recaptured": "Sex C-R",
    "sex_marked_inspected": "Sex M-C",
    "mixing": "Mixing",
    "equal_proportions": "Equal proportions",
    "complete_mixing": "Complete mixing",
}


def deciding_p(test: Row) -> str:
    """The P-value that the choice rested on, starred if it rejects."""
    simulated = test["simulated_p_value"]
    return p_value(test["p_value"] if simulated is None else simulated) + "*" * bool(
        test["is_rejected"]
    )


def case(study: Row, trait: str) -> str:
    """The case that the `size` or `sex` tests give, such as II or V-A."""
    return "-".join(filter(None, [study[f"{trait}_case"], study[f"{trait}_scenario"]]))
