"""In-season forecasts and hindcasts for each index."""

from escapement.fits.for_each import for_each
from escapement.fits.weekly_forecasts import INDEX, WEEKLY_FORECASTS, fit_weekly_forecasts


def model(dbt, session):
    return for_each(
        dbt.ref("int_weekly_indices").select("stock, series, year, week, abundance").pl(),
        INDEX,
        fit_weekly_forecasts,
        WEEKLY_FORECASTS,
        dbt.ref("int_settings").pl(),
        runs=dbt.ref("int_forecast_runs").pl(),
        lines=dbt.ref("int_lines").select("stock, cycle").pl(),
    )
