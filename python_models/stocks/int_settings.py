"""The workspace's settings, checked and with their defaults, as JSON."""

from escapement.warehouse.settings_table import settings_table


def model(dbt, session):
    return settings_table()
