"""Estimates for the days that a season of counts missed."""

from escapement.fits.for_each import for_each
from escapement.fits.missed_days import COUNT_SEASON, FILLED_DAYS, fit_missed_days


def model(dbt, session):
    seasons, settings = dbt.ref("int_seasons_to_fill").pl(), dbt.ref("int_settings").pl()
    return for_each(seasons, COUNT_SEASON, fit_missed_days, FILLED_DAYS, settings)
