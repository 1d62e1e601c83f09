"""A module for each subcommand, whose docstring is its help.

Each has `run(args)` and, if it takes any, `add_arguments(parser)`. All are imported for `--help`,
so heavy imports wait until `run`.
"""
