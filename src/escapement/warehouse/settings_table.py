"""The settings as a table, which is how SQL and Python models both see them."""

import os
from pathlib import Path

import polars as pl

from escapement.fits.group import STOCK_YEAR, typed
from escapement.settings.read import read_settings
from escapement.settings.stock import StockSettings
from escapement.settings.workspace import GeneralSettings, Settings
from escapement.workspace import Workspace


def workspace_in_build() -> Workspace:
    """The workspace that dbt is building, found as profiles.yml finds it."""
    return Workspace(Path(os.environ.get("ESCAPEMENT_WORKSPACE", ".")).resolve())


def settings_table() -> pl.DataFrame:
    """A row of JSON for the workspace, the defaults, each listed stock and each listed year."""
    settings = read_settings(workspace_in_build().settings_file)
    rows = [
        {"scope": "general", "settings": settings.general.model_dump_json()},
        {"scope": "default", "settings": StockSettings().model_dump_json()},
    ] + [
        {
            "scope": "stock" if year is None else "year",
            "stock": stock,
            "year": year,
            "settings": section.model_dump_json(),
        }
        for (stock, year), section in settings.stocks.items()
    ]
    return typed(rows, {"scope": pl.String, **STOCK_YEAR, "settings": pl.String})


def settings_from(table: pl.DataFrame) -> Settings:
    """The settings in `int_settings`, for a Python model."""
    general = table.filter(scope="general")["settings"].item()
    listed = table.drop_nulls("stock").select("stock", "year", "settings").iter_rows()
    return Settings(
        GeneralSettings.model_validate_json(general),
        {(stock, year): StockSettings.model_validate_json(text) for stock, year, text in listed},
    )
