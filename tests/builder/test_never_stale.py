"""Whatever happened between builds, the marts are those that dbt builds from nothing."""

import json
import os
import random
import shutil
import signal

import numpy as np
import polars as pl
import pytest

import victim
from escapement.builder import changes
from escapement.builder.build import build
from escapement.database import connect
from escapement.ledger.history import undo
from escapement.releases.rebuild import differing_marts
from escapement.workspace import Workspace
from harness import Office
from wear import counted_rivers, tagged_rivers
from wear.river import NAME

SEEDS = [int(seed) for seed in os.environ.get("ESCAPEMENT_STALE_SEEDS", "").split()]
RIVERS = {
    "mixed": counted_rivers.mixed_harvest,
    "sonar": counted_rivers.sonar,
    "published": counted_rivers.published,
    "genes": tagged_rivers.genotypes,
}


def differences(one, other):
    return differing_marts(one, other) + differing_marts(other, one)


class Agency:
    """Rivers that are tied to others, and what may happen to their workspace."""

    def __init__(self, folder, seed):
        self.office, self.rng, self.tables = Office(folder), random.Random(seed), []
        self.workspace, self.n_loads = self.office.workspace, 0
        for name, design in RIVERS.items():
            river = design(np.random.default_rng(seed))
            self.office.stocks |= json.loads(json.dumps(river.settings).replace(NAME, name))
            for table in river.tables.values():
                named = table.rows.with_columns(pl.col(pl.String).str.replace(NAME, name))
                self.load(table.having(named), "new")
                self.tables += [table.having(named)] * bool(table.figure)
        self.office.settings("sonar")

    def load(self, table, mode):
        self.office.load(table.kind, table.rows, mode, **table.constants)
        self.n_loads += 1

    def some_year(self):
        table = self.rng.choice(self.tables)
        return table, table.rows.filter(year=self.rng.choice(table.rows["year"].to_list()))

    def correct_a_year(self):
        table, rows = self.some_year()
        more = pl.col(table.figure) + self.rng.randrange(1, 1000)
        self.load(table.having(rows.with_columns(more)), "replace")

    def add_a_year(self):
        table, rows = self.some_year()
        year = 2018 + self.rng.randrange(8)
        dated = [pl.col("date").dt.replace(year=year)] * ("date" in rows.columns)
        self.load(table.having(rows.with_columns(*dated, year=year)), "replace")

    def undo_a_correction(self):
        self.correct_a_year()
        build(self.workspace)
        undo(self.workspace, self.n_loads)

    def edit_a_setting(self):
        stock = self.rng.choice(sorted(self.office.stocks))
        edit = {"composition": {"min_week_sample": self.rng.randrange(2, 200)}, "ages": [3, 6]}
        own = self.office.stocks[stock]
        edit["composition"] |= {"origins": own.get("composition", {}).get("origins", {})}
        self.office.settings(stock, **own | edit)

    def credit_another_stock(self):
        origins = {"East": self.rng.choice(["published", "sonar-coho"]), "West": "mixed-west"}
        self.office.settings("mixed", composition={"origins": origins})

    def kill_a_build(self):
        self.correct_a_year()
        within = ("build", "run_directly", "_merge", "swap")
        code = victim.run(self.workspace, "build", within=within, line=self.rng.randrange(5, 400))
        assert code in (0, -signal.SIGKILL)

    def add_a_stock(self):
        name = self.rng.choice(["sonaar", "published-coho", "mixed-eest"])
        rows = f"year,harvest\n{2030 + self.n_loads},5"
        self.office.load("harvest", rows, stock=name)
        self.n_loads += 1

    def delete_the_caches(self):
        self.add_a_year()
        shutil.rmtree(self.workspace.private)

    def edit_the_warehouse(self):
        with connect(self.workspace.warehouse_file) as warehouse:
            warehouse.execute("update escapement set escapement = 1 where stock = 'genes'")

    def edit_a_model(self):
        self.workspace.models.mkdir(exist_ok=True)
        for old in self.workspace.models.iterdir():
            old.unlink()
        query = f"select stock, {self.rng.random()} * run as part from {{{{ ref('total_run') }}}}"
        (self.workspace.models / f"own_{self.rng.randrange(100)}.sql").write_text(query)


# After these the build is whole, and would hide what earlier ones left stale.
WHOLE = [Agency.add_a_stock, Agency.edit_the_warehouse, Agency.credit_another_stock]
PARTIAL = [
    Agency.add_a_year,
    Agency.undo_a_correction,
    Agency.edit_a_setting,
    Agency.kill_a_build,
    Agency.delete_the_caches,
]


def by_dbt(workspace, folder, built):
    skipped = shutil.ignore_patterns(".escapement", "warehouse.duckdb")
    shutil.rmtree(folder, ignore_errors=True)
    copy = Workspace(shutil.copytree(workspace.root, folder, ignore=skipped))
    built(copy, dbt=True)
    return copy


@pytest.mark.parametrize("seed", SEEDS or [1])
def test_a_random_history_ends_as_dbt_builds_it(seed, built, tmp_path):
    """ESCAPEMENT_STALE_SEEDS takes other seeds, for longer histories that are compared oftener."""
    agency = Agency(tmp_path / "agency", seed)
    built(agency.workspace)
    for _ in range(3 if SEEDS else 1):
        events = [agency.rng.choice(WHOLE), *agency.rng.sample(PARTIAL, len(PARTIAL))]
        for event in [*events, Agency.edit_a_model]:
            event(agency)
            built(agency.workspace)
        assert differences(agency.workspace, by_dbt(agency.workspace, tmp_path / "b", built)) == []


def test_every_test_stock_builds_the_same_apart_from_the_others(warehouse, tmp_path):
    """A model that looks across stocks without a tie would fail here."""
    copy = Workspace(shutil.copytree(warehouse.workspace.root, tmp_path / "copy"))
    stocks = warehouse.sql("from stocks")["stock"].sort().sample(fraction=0.3, seed=1)
    with connect(copy.warehouse_file) as marts:
        marts.execute("update provenance.inputs set digest = '' where stock in ?", [list(stocks)])
        marts.execute("update provenance.build set build_id = ''")
        victim.as_if_built(marts)
    said = []
    build(copy, said.append)
    assert "the others have not changed" in said[0] and "Building" not in " ".join(said[1:])
    assert differences(copy, warehouse.workspace) == []


def test_only_what_changed_is_built(office, built, monkeypatch, tmp_path):
    def first_line():
        said = []
        build(office.workspace, said.append)
        return said[0]

    office.load("harvest", "stock,year,harvest\nbear,2000,1\nwolverine,2000,2")
    built(office.workspace)
    before = office.workspace.warehouse_file.stat()
    assert first_line() == "Nothing has changed since the last build."
    assert office.workspace.warehouse_file.stat().st_mtime_ns == before.st_mtime_ns
    office.load("harvest", "stock,year,harvest\nbear,2001,1")
    assert first_line() == "Building 1 of 2 stocks: the others have not changed."
    monkeypatch.setattr(changes, "version", lambda _: "a later version")
    assert first_line() == "Building 2 stocks."
