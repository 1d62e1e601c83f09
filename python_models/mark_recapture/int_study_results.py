"""Each study's tests, and the estimates that they call for."""

from escapement.fits.abundance import STUDY_RESULTS, fit_study
from escapement.fits.for_each import for_each
from escapement.fits.group import STUDY


def model(dbt, session):
    totals = dbt.ref("int_studies").pl()
    cells = dbt.ref("int_study_cells").pl().join(totals, on=list(STUDY), how="semi")
    settings = dbt.ref("int_settings").pl()
    return for_each(cells, STUDY, fit_study, STUDY_RESULTS, settings, totals=totals)
