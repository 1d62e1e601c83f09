"""Where the dbt project, contracts, suites, seeds and examples are."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent

# A wheel carries the repository's root folders inside the package; a checkout has them at its root.
PROJECT = _PACKAGE / "_project" if (_PACKAGE / "_project").is_dir() else _PACKAGE.parents[1]
