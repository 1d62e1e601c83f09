"""Rivers with known truth are worn as real files are. No figure may go wrong in silence.

Every worn river is a stock of its own, so all share one build. ESCAPEMENT_WEAR_SEEDS takes other
seeds, such as "7 8 9", and gives the costly rivers all their wear. ESCAPEMENT_WEAR_RIVERS takes
the names of some designs, to run those alone.
"""

import json
import os
import re
import zlib
from collections import Counter, defaultdict
from dataclasses import dataclass, replace
from functools import cache

import numpy as np
import polars as pl
import pytest

from escapement.errors import EscapementError
from harness import Office
from wear import counted_rivers, tagged_rivers
from wear.river import NAME, River
from wear.wear import WEAR

WIDE = [int(seed) for seed in os.environ.get("ESCAPEMENT_WEAR_SEEDS", "").split()]
CHOSEN = os.environ.get("ESCAPEMENT_WEAR_RIVERS", "").split()
DESIGNS = {
    design.__name__: design
    for design in (
        counted_rivers.weirs,
        counted_rivers.surveys,
        counted_rivers.sizes,
        counted_rivers.published,
        counted_rivers.sonar,
        counted_rivers.mixed_harvest,
        counted_rivers.fish_wheel,
        counted_rivers.lake,
        tagged_rivers.tags,
        tagged_rivers.radio,
        tagged_rivers.bayesian,
        tagged_rivers.in_season,
        tagged_rivers.genotypes,
    )
}
# Each of these fits takes seconds, so a quick run draws only this many of their kinds of wear.
COSTLY = {"bayesian": 4, "in_season": 1}

pytestmark = pytest.mark.xdist_group("wear")


@dataclass(frozen=True)
class Trial:
    stock: str
    design: str
    wear: str | None
    river: River


def trials(design, seed):
    """The river as it is, and once for each way of wearing each of its files."""
    rng = np.random.default_rng([seed, zlib.crc32(design.encode())])
    river, worn = DESIGNS[design](rng), []
    for name, table in river.tables.items():
        if table.figure or table.labels or "stat_week" in table.rows.columns:
            for wear in WEAR:
                year = int(rng.choice(table.rows["year"].unique().sort()))
                worn += [
                    (f"{name}, {year}: {how}", replace(river, tables=river.tables | {name: result}))
                    for how, result in wear(table, year, rng)
                ]
    if design in COSTLY and not WIDE:
        worn = [worn[i] for i in rng.choice(len(worn), COSTLY[design], replace=False)]
    for number, (how, own) in enumerate([(None, river), *worn]):
        yield Trial(f"{design.replace('_', '-')}-{seed}-{number:03}", design, how, own)


def load(office, kind, constants, files):
    """Load like files as one. Returns the rivers whose rows are refused, which is loud enough."""
    refused = {}
    while files:
        try:
            office.load(kind, pl.concat(files.values()), "append", **constants)
            break
        except EscapementError as error:
            owners = [stock for stock, rows in files.items() for _ in range(rows.height)]
            named = re.findall(r"^\S+, row (\d+).*", str(error), re.MULTILINE)
            for stock in {owners[int(row) - 2] for row in named} or list(files):
                refused[stock] = str(error)
                del files[stock]
    return refused


class Outcome:
    """The marts of every trial."""

    def __init__(self, marts, trials, refused):
        self.marts, self.trials, self.refused = marts, trials, refused
        self.rows = cache(self._rows)

    def _rows(self, mart):
        by_stock = defaultdict(list)
        for row in self.marts.sql(f"from {mart}").iter_rows(named=True):
            by_stock[row["stock"]].append(row)
        return by_stock

    def judge(self, trial, truth):
        """How a figure stands: near, unknown, minimum, warned or wrong. Then the figure."""
        stock = truth.stock.replace(NAME, trial.stock)
        rows = [r for r in self.rows(truth.mart)[stock] if truth.where.items() <= r.items()]
        if not rows or rows[0][truth.column] is None:
            return "unknown", None
        [row] = rows
        figure = row[truth.column]
        if isinstance(figure, str):
            is_near = figure == truth.value
        else:
            is_share = truth.column in ("proportion", "rate")
            reach = truth.tolerance * (1 if is_share else truth.value)
            reach = max(reach, 4 * (row.get(truth.se) or 0))
            is_near = abs(figure - truth.value) <= reach
            if not is_near and row.get("is_minimum") and figure < truth.value and not is_share:
                return "minimum", figure
        is_warned = any(
            (c["level"], c["subject"]) == ("warning", truth.subject)
            and c["year"] in (truth.year, None)
            for c in self.rows("figure_caveats")[stock]
        )
        return "near" if is_near else "warned" if is_warned else "wrong", figure

    def faults(self, trial, allowed):
        for truth in trial.river.truths:
            verdict, figure = self.judge(trial, truth)
            if verdict not in allowed:
                place = f"{truth.mart}.{truth.column} {list(truth.where.values())}"
                yield f"{trial.stock} ({trial.wear}): {place} is {figure}, not {truth.value}"


@pytest.fixture(scope="module", params=WIDE or [1])
def outcome(request, built, tmp_path_factory):
    every = [trial for design in CHOSEN or DESIGNS for trial in trials(design, request.param)]
    office, files = Office(tmp_path_factory.mktemp("wear")), defaultdict(dict)
    for trial in every:
        office.stocks |= json.loads(json.dumps(trial.river.settings).replace(NAME, trial.stock))
        for name, table in trial.river.tables.items():
            text = table.rows.cast(pl.String).select(pl.all().str.replace(NAME, trial.stock))
            key = trial.design, name, table.kind, tuple(table.constants.items()), *text.columns
            if text.height:
                files[key][trial.stock] = text
    office.workspace.settings_file.write_text(json.dumps({"stocks": office.stocks}), "utf-8")
    refused = {}
    for (_, _, kind, constants, *_), own in files.items():
        refused |= load(office, kind, dict(constants), own)
    return Outcome(built(office.workspace), every, refused)


@pytest.mark.parametrize("design", DESIGNS)
def test_an_unworn_river_gives_its_truth_with_no_warning(outcome, design):
    for trial in (t for t in outcome.trials if t.design == design and not t.wear):
        assert outcome.refused.get(trial.stock) is None
        warnings = [
            f"{row['stock']}, {row['year']}, {row['subject']}: {row['text']}"
            for stock, rows in outcome.rows("caveats").items()
            if re.fullmatch(rf"{trial.stock}(-\w+)?", stock)
            for row in rows
            if row["level"] == "warning"
        ]
        assert [*outcome.faults(trial, {"near"}), *warnings] == []


@pytest.mark.parametrize("design", DESIGNS)
def test_a_worn_figure_is_near_the_truth_or_unknown_or_a_minimum_or_warned(outcome, design):
    faults = [
        next(outcome.faults(trial, {"near", "unknown", "minimum", "warned"}), None)
        for trial in outcome.trials
        if trial.design == design and trial.stock not in outcome.refused
    ]
    if any(faults):
        pytest.fail("\n".join(filter(None, faults)), pytrace=False)


@pytest.mark.parametrize("design", DESIGNS)
def test_wear_that_loses_nothing_leaves_every_figure_near_the_truth(outcome, design):
    """A warning is no excuse here: a total, a stray fish or a wide table hides nothing."""
    faults = [
        next(outcome.faults(trial, {"near"}), None)
        for trial in outcome.trials
        if trial.design == design
        and trial.stock not in outcome.refused
        and re.search(r": add |wide$", trial.wear or "")
    ]
    if any(faults):
        pytest.fail("\n".join(filter(None, faults)), pytrace=False)


def test_wear_leaves_most_figures_standing(outcome):
    """Refusing every file, or blanking every figure, would pass the test above."""
    loaded = [trial for trial in outcome.trials if trial.stock not in outcome.refused]
    verdicts = [outcome.judge(trial, truth)[0] for trial in loaded for truth in trial.river.truths]
    print(f"{len(outcome.trials)} rivers, {len(outcome.refused)} refused: {Counter(verdicts)}")
    if CHOSEN:
        pytest.skip("The shares are of all the designs together.")
    assert len(outcome.refused) < 0.15 * len(outcome.trials), list(outcome.refused)
    assert verdicts.count("near") > 0.8 * len(verdicts)
