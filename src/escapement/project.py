"""Where the dbt project, contracts, suites, seeds and examples are."""

from pathlib import Path

PACKAGE = Path(__file__).resolve().parent

# A wheel carries the repository's root folders inside the package; a checkout has them at its root.
PROJECT = PACKAGE / "_project" if (PACKAGE / "_project").is_dir() else PACKAGE.parents[1]
