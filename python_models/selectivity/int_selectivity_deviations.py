"""How close each method brings the gear to the reference gear, year by year."""

from escapement.fits.for_each import for_each
from escapement.fits.group import STOCK
from escapement.fits.selectivity import DEVIATIONS, measure_deviations


def model(dbt, session):
    return for_each(
        dbt.ref("int_gear_samples").pl(),
        STOCK,
        measure_deviations,
        DEVIATIONS,
        dbt.ref("int_settings").pl(),
        fits=dbt.ref("int_selectivity_fits").pl(),
    )
