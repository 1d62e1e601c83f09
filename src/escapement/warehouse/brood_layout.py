"""A brood table as agencies print it: the ages that occur, and the notes that go under it."""

from dataclasses import dataclass

from escapement.warehouse.by_stock import Row, Stock, years_by
from escapement.warehouse.caveats import caveat_lines, caveats_of

# The notes that go under a brood table. Those on how its inputs were made are kept for the end.
_NEAR = ("brood", "run_by_age", "run")


@dataclass(frozen=True)
class BroodLayout:
    """`ages` gives the heading of each age column that is shown."""

    broods: list[Row]
    ages: dict[str, str]
    warnings: list[str]
    notes: list[str]


def brood_layout(stock: Stock) -> BroodLayout | None:
    """None for a stock with no returns."""
    broods = stock.rows("brood_table")
    columns = [f"age_{age}" for age in range(2, 9)]
    used = [i for i, column in enumerate(columns) if any(brood[column] for brood in broods)]
    ages = {c: c.replace("age_", "Age ") for c in columns[used[0] : used[-1] + 1]} if used else {}
    if any(brood["other_ages"] for brood in broods):
        ages["other_ages"] = "Other"
    figures = ["spawners", *ages, "recruits"]
    if not any(brood[column] is not None for brood in broods for column in figures[1:]):
        return None
    known = [i for i, b in enumerate(broods) if any(b[c] is not None for c in figures)]
    broods = broods[known[0] : known[-1] + 1]
    return BroodLayout(broods, ages, brood_warnings(stock), brood_notes(stock, broods))


def brood_warnings(stock: Stock) -> list[str]:
    return caveat_lines(caveats_of(stock, "brood", level="warning"))


def brood_notes(stock: Stock, broods: list[Row]) -> list[str]:
    notes = []
    if any(brood["recruits"] is None for brood in broods):
        notes.append(
            "A blank is unknown, not zero. Recruits are blank until every needed age is back."
        )
    returned = [brood for brood in broods if brood["recruits"] is not None]
    if years := years_by(returned, "includes_harvest", "brood_year").get(False):
        notes.append(f"{years}: no harvest is loaded, so recruits are returns to the escapement.")
    with_errors = [brood for brood in returned if brood["recruits_se"] is not None]
    for omitted, years in years_by(with_errors, "se_omits", "brood_year").items():
        notes.append(f"{years}: the SE of recruits leaves out the unknown error of {omitted}.")
    covered = years_by(broods, "size_classes", "brood_year")
    if set(covered) - {"all"}:
        sizes = "; ".join(f"{classes} in {years}" for classes, years in covered.items())
        notes.append(f"Size classes counted as spawners: {sizes}.")
    if years := years_by(broods, "is_filled", "brood_year").get(True):
        notes.append(f"{years}: some returns rest on ages filled from other years.")
    if "figure_caveats" not in stock.marts.present:  # Sealed by an earlier version.
        said = years_by(broods, "note", "brood_year")
        return notes + [f"{years}: {note}" for note, years in said.items()]
    near = [row for row in caveats_of(stock, "brood", level="note") if row["from_subject"] in _NEAR]
    return notes + caveat_lines(near)
