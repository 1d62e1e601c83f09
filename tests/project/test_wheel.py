import os
import subprocess
import sys
import zipfile

from escapement.project import PROJECT


def test_the_wheel_runs_the_demo_from_any_folder_and_writes_only_there_and_in_its_cache(tmp_path):
    site, home = tmp_path / "site", tmp_path / "home"
    home.mkdir()
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=PROJECT, check=True, capture_output=True)
    zipfile.ZipFile(next(tmp_path.glob("*.whl"))).extractall(site)
    installed = set(site.rglob("*"))
    environment = os.environ | {
        "PYTHONPATH": str(site),
        "PYTHONDONTWRITEBYTECODE": "1",
        "HOME": str(home),
        "TMPDIR": str(home),
    }
    for cache in ("NUMBA_CACHE_DIR", "MPLCONFIGDIR", "XDG_CACHE_HOME", "ESCAPEMENT_CACHE_DIR"):
        environment.pop(cache, None)
    folder = tmp_path / "O'Neil's démo"

    def run(*arguments):
        command = [sys.executable, "-m", "escapement", *arguments, "-w", folder]
        done = subprocess.run(command, cwd=home, env=environment, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        return done.stdout

    ending, index = run("demo"), folder / "report" / "index.html"
    assert "Brood table of simulated-history-chinook\nThis stock is simulated" in ending
    assert ending.endswith(f"{index}\n") and index.exists()
    # Brood year 1996 of Weller and Evans's Appendix A4.
    assert "12,85" in run("brood", "unuk-chinook")
    outside = [path for path in home.rglob("*") if "escapement" not in path.relative_to(home).parts]
    assert outside == [home / ".cache"]
    assert set(site.rglob("*")) == installed
