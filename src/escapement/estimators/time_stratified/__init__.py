"""The Bayesian time-stratified Petersen estimate (Bonner and Schwarz 2011).

Describe a season with `strata.TimeStrata`, and fit it with `posterior.time_stratified`.
"""
