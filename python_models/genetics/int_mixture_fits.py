"""Each mixture sample's stock composition, by season, by stratum and by fish."""

from escapement.fits.for_each import for_each
from escapement.fits.mixture_weights import LABELS
from escapement.fits.stock_composition import MIXTURE, SAMPLE, fit_stock_composition


def model(dbt, session):
    fish = dbt.ref("int_mixture_fish").pl()
    return for_each(
        fish.select(*SAMPLE, *LABELS, "individual", "stat_week", "genotype"),
        SAMPLE,
        fit_stock_composition,
        MIXTURE,
        dbt.ref("int_settings").pl(),
        baseline=dbt.ref("int_baseline_alleles").pl(),
        catch=dbt.ref("int_mixture_catch").pl(),
    )
