"""The Bayesian time-stratified estimate."""

from escapement.settings.section import Section


class BayesianSettings(Section):
    """The `bayesian` section."""
