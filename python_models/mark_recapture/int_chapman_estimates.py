"""Chapman's estimate for each study."""

from escapement.fits.abundance import ABUNDANCE, fit_chapman
from escapement.fits.for_each import for_each
from escapement.fits.group import STUDY


def model(dbt, session):
    studies = dbt.ref("int_studies").pl()
    return for_each(studies, STUDY, fit_chapman, ABUNDANCE, dbt.ref("int_settings").pl())
