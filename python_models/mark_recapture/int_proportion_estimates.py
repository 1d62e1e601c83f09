"""The escapement of each size class that its tags could not estimate."""

from escapement.fits.for_each import for_each
from escapement.fits.group import STUDY
from escapement.fits.size_proportion import PROPORTIONS, fit_proportion


def model(dbt, session):
    classes = dbt.ref("int_proportion_inputs").pl()
    return for_each(classes, STUDY, fit_proportion, PROPORTIONS, dbt.ref("int_settings").pl())
