import os
import signal
import subprocess
import sys

import polars as pl
import pytest
from polars.testing import assert_frame_equal

from escapement.fits import fan_out
from escapement.fits.for_each import for_each
from escapement.fits.group import STOCK_YEAR
from escapement.warehouse.settings_table import settings_table
from toy_fits import DRAW, draw, draw_or_die, draw_slowly

YEARS = pl.DataFrame({"stock": "bear", "year": range(2000, 2012), "count": 100.0})


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Fit each year in a new workspace or a named one. Returns the rows and what was reported."""

    def run_in(folder, rows=YEARS, fit=draw, settings=""):
        (tmp_path / folder / ".escapement").mkdir(parents=True, exist_ok=True)
        (tmp_path / folder / "escapement.yml").write_text(settings)
        monkeypatch.setenv("ESCAPEMENT_WORKSPACE", str(tmp_path / folder))
        result = for_each(rows, STOCK_YEAR, fit, DRAW, settings_table())
        return result.sort("stock", "year"), capsys.readouterr().err

    return run_in


def test_a_rebuild_refits_only_what_changed(run):
    first, _ = run("a")
    corrected = YEARS.with_columns(count=pl.when(year=2003).then(7).otherwise("count"))
    second, report = run("a", corrected.reverse())
    assert "1 fitted, 11 reused" in report
    assert second.join(first, on=["year", "draw"], how="anti")["year"].to_list() == [2003]


def test_rounding_in_a_sum_refits_nothing(run):
    run("a")
    assert "0 fitted, 12 reused" in run("a", YEARS.with_columns(pl.col("count") + 1e-13))[1]


def test_a_new_seed_refits_and_a_new_stock_changes_no_other(run):
    first, _ = run("a")
    assert not set(run("a", settings="seed: 2")[0]["draw"]) & set(first["draw"])
    both, _ = run("b", pl.concat([YEARS.with_columns(stock=pl.lit("alder")), YEARS]))
    assert_frame_equal(both.filter(stock="bear"), first)


def test_a_damaged_cache_is_fitted_again(run, tmp_path):
    first, _ = run("a")
    for file in (tmp_path / "a/.escapement/fits").iterdir():
        file.write_bytes(file.read_bytes()[:50])
    assert_frame_equal(run("a")[0], first)


def test_local_workers_give_the_figures_of_one_process(run, monkeypatch):
    monkeypatch.setattr(fan_out, "WORTH_SHARING_SECONDS", 0)
    shared, _ = run("a", fit=draw_slowly, settings="compute: {workers: 2}")
    assert shared["process"].n_unique() > 1
    assert shared["draw"].equals(run("b")[0]["draw"])


@pytest.fixture
def cluster():
    """A scheduler and two worker processes on loopback."""
    distributed = pytest.importorskip("distributed")
    with distributed.LocalCluster(n_workers=0, host="127.0.0.1", dashboard_address=None) as local:
        command = [sys.executable, "-m", "distributed.cli.dask_worker", local.scheduler_address]
        command += ["--host", "127.0.0.1", "--nthreads", "1", "--no-nanny", "--no-dashboard"]
        environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)}
        workers = [subprocess.Popen(command, env=environment) for _ in range(2)]
        try:
            with distributed.Client(local) as client:
                client.wait_for_workers(2, timeout=120)
            yield local.scheduler_address, workers
        finally:
            for worker in workers:
                worker.kill()
                worker.wait()


def test_a_cluster_gives_the_same_figures_though_a_worker_is_killed(run, cluster, tmp_path):
    address, workers = cluster
    rows = YEARS.with_columns(grave=pl.lit(str(tmp_path / "grave")))
    remote, _ = run("a", rows, draw_or_die, f"compute: {{dask_scheduler: '{address}'}}")
    assert [worker.poll() for worker in workers].count(-signal.SIGKILL) == 1
    assert set(remote["process"]) <= {worker.pid for worker in workers}
    assert remote["draw"].equals(run("b")[0]["draw"])
