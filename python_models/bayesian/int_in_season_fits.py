"""Each week's estimate and projection, from what was known by the end of that week."""

from escapement.fits.for_each import for_each
from escapement.fits.in_season import IN_SEASON, WEEK, fit_week


def model(dbt, session):
    known = dbt.ref("int_in_season_tallies").pl()
    timing = dbt.ref("int_earlier_timing").pl()
    return for_each(known, WEEK, fit_week, IN_SEASON, dbt.ref("int_settings").pl(), timing=timing)
