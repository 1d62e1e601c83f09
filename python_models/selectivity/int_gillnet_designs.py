"""The gillnet simulation, for the stocks whose settings list meshes."""

from escapement.fits.for_each import for_each
from escapement.fits.gillnets import GILLNET_DESIGNS, simulate_gillnets
from escapement.fits.group import STOCK


def model(dbt, session):
    runs = dbt.ref("int_gillnet_runs").pl()
    return for_each(runs, STOCK, simulate_gillnets, GILLNET_DESIGNS, dbt.ref("int_settings").pl())
