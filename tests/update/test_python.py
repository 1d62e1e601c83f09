"""`escapement.load`, from paths and frames."""

import subprocess
import sys
from datetime import date, datetime

import numpy as np
import pandas as pd
import polars as pl
import pytest

import escapement
from escapement import EscapementError
from escapement.ingest.formats.frames import frame_bytes

FISH = {
    "date": [datetime(2020, 7, 1), datetime(2020, 7, 2), datetime(2020, 7, 3)],
    "tag": ["007", "010", None],
    "age": ["1.3", "1.10", "2.0"],
    "length": [550.0, np.nan, 601.0],
    "weight": [2.25, np.nan, 3.0],
}


def archived(frame):
    return pl.read_parquet(frame_bytes(frame)).to_dict(as_series=False)


@pytest.mark.parametrize("make", [pl.DataFrame, pl.LazyFrame, pd.DataFrame])
def test_a_frame_is_archived_as_it_would_be_typed(make):
    assert archived(make(FISH)) == {
        "date": ["2020-07-01", "2020-07-02", "2020-07-03"],
        "tag": ["007", "010", None],
        "age": ["1.3", "1.10", "2.0"],
        "length": ["550", None, "601"],
        "weight": ["2.25", None, "3.0"],
    }


def test_the_forms_of_pandas_are_read():
    frame = pd.DataFrame(
        {
            "year": [2020, 2021],
            1.3: pd.array([4, None], dtype="Int64"),
            "mixed": ["ND", 12.0],
            "day": [date(2020, 7, 1), pd.NaT],
            "at": pd.to_datetime(["2020-07-01 23:30", None]).tz_localize("America/Anchorage"),
            "time": pd.to_timedelta(["8:05:00", None]),
            "sex": pd.Categorical(["F", None]),
        }
    )
    assert archived(frame.set_index("year")) == {
        "year": ["2020", "2021"],
        "1.3": ["4", None],
        "mixed": ["ND", "12"],
        "day": ["2020-07-01", None],
        "at": ["2020-07-01 23:30:00", None],
        "time": ["8:05:00", None],
        "sex": ["F", None],
    }


@pytest.mark.parametrize("make", [pl.DataFrame, pd.DataFrame])
def test_a_frame_loads_once(desk, make):
    frame = make({name: FISH[name] for name in ("date", "tag", "length")})
    loaded = escapement.load("releases", frame, desk.root, set={"stock": "bear"}, name="wheel")
    assert loaded.loads == [1] and "3 rows of releases for bear, 2020, from wheel.parquet" in str(
        loaded
    )
    assert desk.in_force("date, tag, length_mm", "releases")[:2] == [
        (date(2020, 7, 1), "007", 550),
        (date(2020, 7, 2), "010", None),
    ]
    again = escapement.load("releases", frame, desk.root, set={"stock": "bear"})
    assert again.loads == [] and "already loaded" in str(again)


def test_a_path_takes_the_options_of_the_command(desk):
    file = desk.save("catch.csv", "Year,Kept,Area 2020,5,1 2021,-6,1 2021,9,2")
    options = {"set": {"stock": "bear"}, "map": {"harvest": "Kept"}, "where": {"Area": 2}}
    assert "Would load 1 row" in str(
        escapement.load("harvest", file, desk.root, dry_run=True, **options)
    )
    escapement.load("harvest", str(file), str(desk.root), add_to_list=True, **options)
    assert desk.in_force() == [(2021, 9)]
    assert desk.update() == "1 listed file has not changed."
    counts = pl.DataFrame({"year": [2020, 2021], "count": [5, -6]})
    loaded = escapement.load("counts", counts, desk.root, {"stock": "bear", "method": "weir"})
    assert loaded.findings.select("year", "outcome").rows() == [(2021, "warn")]


@pytest.mark.parametrize(
    ("source", "options", "message"),
    [
        ({"year": [2020]}, {}, "polars or pandas frame, not dict"),
        ("absent.csv", {}, "Check the path"),
        (pl.DataFrame({"year": [[1]]}), {}, "holds List"),
        (pd.DataFrame([[1, 2]], columns=["a", "a"]), {}, "two columns"),
        (pd.DataFrame({"year": []}), {}, "no rows"),
        ("a.csv", {"mode": "add"}, "not a mode"),
        ("a.csv", {"set": ["stock=a"]}, "names with their values"),
        (pl.DataFrame({"year": [1]}), {"add_to_list": True}, "cannot be listed"),
    ],
)
def test_every_failure_is_one_error(desk, source, options, message):
    with pytest.raises(EscapementError, match=message):
        escapement.load("harvest", source, desk.root, **options)


def test_importing_the_package_imports_no_library():
    code = (
        "import escapement, sys; print(*{'polars', 'duckdb', 'yaml', 'numpy'} & set(sys.modules))"
    )
    assert not subprocess.check_output([sys.executable, "-c", code]).strip()
