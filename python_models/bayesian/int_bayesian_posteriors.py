"""The Bayesian time-stratified fit of each study that wants one, whole and by stratum."""

from escapement.fits.bayesian import PART, POSTERIOR, fit_bayesian
from escapement.fits.for_each import for_each


def model(dbt, session):
    tallies = dbt.ref("int_bayesian_tallies").pl()
    return for_each(tallies, PART, fit_bayesian, POSTERIOR, dbt.ref("int_settings").pl())
