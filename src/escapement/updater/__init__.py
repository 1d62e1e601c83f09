"""`escapement update`: load what changed among the files in `loads.yml`, build, say what moved."""
