"""A warehouse for salmon escapement estimates and brood tables."""

__version__ = "0.1.0"
