"""Helpers for tests. A build is slow and stocks are independent, so tests share one build.

A module describes its stocks in functions marked `@scenario`. The `warehouse` fixture loads the
scenarios of every collected module and builds once. `@real_scenario` and `real` do the same for the
files under ESCAPEMENT_REFERENCE_DIR. Stock names must differ across modules.
"""

import os
import textwrap
from pathlib import Path

import polars as pl
import pytest
import yaml

from escapement.ingest.load import load_files
from escapement.ingest.options import ReadOptions
from escapement.warehouse.query import open_warehouse
from escapement.workspace import Workspace

SCENARIOS = []
REAL_SCENARIOS = []


def scenario(describe):
    SCENARIOS.append(describe)
    return describe


def real_scenario(describe):
    REAL_SCENARIOS.append(describe)
    return describe


def reference(path):
    """A real agency file or a peer tool's answer. Skips the test where there are none."""
    if not os.environ.get("ESCAPEMENT_REFERENCE_DIR"):
        pytest.skip("ESCAPEMENT_REFERENCE_DIR is not set")
    return Path(os.environ["ESCAPEMENT_REFERENCE_DIR"]) / path


class Office:
    """A workspace, and short ways to fill it."""

    def __init__(self, folder):
        self.workspace = Workspace.create(folder)
        self.stocks = {}
        self.n_files = 0

    def file(self, content, name=None):
        """Write indented CSV text, or a polars frame, as a file."""
        self.n_files += 1
        path = self.workspace.root / (name or f"file-{self.n_files}.csv")
        if isinstance(content, pl.DataFrame):
            content.write_csv(path)
        else:
            path.write_text(textwrap.dedent(content).strip() + "\n", encoding="utf-8")
        return path

    def load(self, kind, content, mode="new", options=None, **constants):
        """Load a path, CSV text or a frame. Keywords are `--set` values."""
        path = content if isinstance(content, Path) else self.file(content)
        given = ReadOptions({k: str(v) for k, v in constants.items()}, **(options or {}))
        return load_files(self.workspace, kind, [path], given, mode=mode)

    def settings(self, stock, **settings):
        self.stocks[stock] = settings
        self.workspace.settings_file.write_text(yaml.safe_dump({"stocks": self.stocks}), "utf-8")


class Marts:
    """Read a built warehouse."""

    def __init__(self, workspace):
        self.workspace = workspace

    def sql(self, query, *parameters):
        with open_warehouse(self.workspace) as warehouse:
            return warehouse.sql(query, params=parameters or None).pl()

    def rows(self, mart, stock, **where):
        return self.sql(f"from {mart} where stock = ? order by all", stock).filter(True, **where)

    def one(self, mart, stock, **where):
        [row] = self.rows(mart, stock, **where).to_dicts()
        return row

    def by(self, key, value, mart, stock, **where):
        """One column of a mart as a dictionary by another."""
        rows = self.rows(mart, stock, **where)
        assert rows[key].is_unique().all()
        return dict(rows.select(key, value).iter_rows())

    def warnings(self, stock, **where):
        """The text of a stock's warnings, by code."""
        rows = self.rows("caveats", stock, level="warning", **where)
        return {code: " ".join(texts) for code, texts in rows.group_by("code").agg("text").rows()}
