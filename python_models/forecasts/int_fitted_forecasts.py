"""Preseason forecasts and hindcasts for each stock."""

from escapement.fits.for_each import for_each
from escapement.fits.forecasts import FORECASTS, fit_forecasts
from escapement.fits.group import STOCK


def model(dbt, session):
    spawners = dbt.ref("int_spawners").filter("spawners is not null and not is_minimum")
    return for_each(
        dbt.ref("int_coming_years").select("stock").pl(),
        STOCK,
        fit_forecasts,
        FORECASTS,
        dbt.ref("int_settings").pl(),
        coming=dbt.ref("int_coming_years").select("stock, cycle, next_year").pl(),
        returns=dbt.ref("int_forecast_returns").filter("is_fitted").pl(),
        runs=dbt.ref("int_forecast_runs").pl(),
        spawners=spawners.select("stock, brood_year as year, spawners, size_basis").pl(),
    )
