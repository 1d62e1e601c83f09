"""The composition of each sample from a selective gear, corrected."""

from escapement.fits.correction import CORRECTED, SAMPLE, correct_sample
from escapement.fits.for_each import for_each


def model(dbt, session):
    return for_each(
        dbt.ref("int_selective_samples").pl(),
        SAMPLE,
        correct_sample,
        CORRECTED,
        dbt.ref("int_settings").pl(),
        fits=dbt.ref("int_selectivity_fits").pl(),
        seen=dbt.ref("int_fitted_ranges").pl(),
    )
