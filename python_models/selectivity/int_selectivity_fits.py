"""Each method's selectivity parameters, for the stocks that correct a gear."""

from escapement.fits.for_each import for_each
from escapement.fits.group import STOCK
from escapement.fits.selectivity import SELECTIVITY, fit_selectivity


def model(dbt, session):
    samples = dbt.ref("int_gear_samples").pl()
    return for_each(samples, STOCK, fit_selectivity, SELECTIVITY, dbt.ref("int_settings").pl())
