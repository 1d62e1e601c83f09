import os
import shutil
from itertools import groupby

import pytest

from escapement.cli.main import main
from escapement.examples import load_examples
from escapement.garbage import collect_seldom
from escapement.ledger.schema import open_ledger
from escapement.warehouse.build import build
from harness import REAL_SCENARIOS, SCENARIOS, Marts, Office, reference

SHARED_BUILDS = ("warehouse", "demo", "real")


def pytest_configure(config):
    """Builds compile the models and the samplers once, and keep them out of the home folder."""
    collect_seldom()
    os.environ.setdefault("ESCAPEMENT_CACHE_DIR", str(config.cache.mkdir("escapement")))
    os.environ.setdefault("NUMBA_CACHE_DIR", str(config.cache.mkdir("numba")))
    os.environ.setdefault("MPLCONFIGDIR", str(config.cache.mkdir("matplotlib")))


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Keep the tests of one shared build on one worker, so that it is made once."""
    for item in items:
        if shared := [name for name in SHARED_BUILDS if name in getattr(item, "fixturenames", ())]:
            item.add_marker(pytest.mark.xdist_group(shared[0]))


@pytest.fixture(scope="session")
def built(pytestconfig):
    """Build a workspace, reusing dbt's parse of the project from earlier builds."""
    kept = pytestconfig.cache.mkdir("dbt") / "partial_parse.msgpack"

    def build_and_open(workspace, select=None, dbt=False):
        parse = workspace.private / "target" / kept.name
        if kept.exists() and not parse.exists():
            parse.parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(kept, parse)
        build(workspace, select=select or (), dbt=dbt)
        if parse.exists():
            shutil.copy(parse, kept.with_suffix(f".{os.getpid()}")).replace(kept)
        return Marts(workspace)

    return build_and_open


def _loaded(scenarios, folder):
    office, taken, last, clashes = Office(folder), set(), 0, []
    for module, own in groupby(scenarios, lambda describe: describe.__module__):
        for describe in own:
            describe(office)
        with open_ledger(office.workspace) as ledger:
            query = "select stock, max(load_id) from slices where load_id > ? group by 1"
            loaded = dict(ledger.execute(query, [last]).fetchall())
        clashes += [f"{module} and another module load {stock}." for stock in taken & set(loaded)]
        taken, last = taken | loaded.keys(), max(loaded.values(), default=last)
    assert not clashes, "\n".join(clashes)
    return office.workspace


@pytest.fixture(scope="session")
def warehouse(built, tmp_path_factory):
    return built(_loaded(SCENARIOS, tmp_path_factory.mktemp("scenarios")))


@pytest.fixture(scope="session")
def real(built, tmp_path_factory):
    reference("data")
    return built(_loaded(REAL_SCENARIOS, tmp_path_factory.mktemp("real")))


@pytest.fixture(scope="session")
def demo(built, tmp_path_factory):
    return built(load_examples(tmp_path_factory.mktemp("demo")))


@pytest.fixture
def office(tmp_path):
    return Office(tmp_path / "workspace")


@pytest.fixture
def cli(capsys):
    """Run a command on a workspace. Returns its exit code, standard output and standard error."""

    def run(workspace, *arguments):
        capsys.readouterr()
        try:
            code = main([*map(str, arguments), "-w", str(workspace.root)])
        except SystemExit as stop:
            code = stop.code
        return code, *capsys.readouterr()

    return run
