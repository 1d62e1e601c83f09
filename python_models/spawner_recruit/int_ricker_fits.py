"""Ricker fits and yield profiles for each stock."""

from escapement.fits.for_each import for_each
from escapement.fits.group import STOCK
from escapement.fits.spawner_recruit import SPAWNER_RECRUIT, fit_spawner_recruit


def model(dbt, session):
    return for_each(
        dbt.ref("spawner_recruit_broods").pl(),
        STOCK,
        fit_spawner_recruit,
        SPAWNER_RECRUIT,
        dbt.ref("int_settings").pl(),
        covariances=dbt.ref("int_brood_covariances").pl(),
        errors=dbt.ref("int_brood_errors").pl(),
        lines=dbt.ref("int_lines").select("stock, cycle").pl(),
    )
