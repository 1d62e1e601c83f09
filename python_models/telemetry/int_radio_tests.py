"""Whether radio-tagged fish are like the other tagged fish."""

from escapement.fits.for_each import for_each
from escapement.fits.radio_tests import COMPARISON, RADIO_TEST, fit_radio_test


def model(dbt, session):
    tallies = dbt.ref("int_radio_comparisons").pl()
    return for_each(tallies, COMPARISON, fit_radio_test, RADIO_TEST, dbt.ref("int_settings").pl())
