"""`python -m escapement` is the `escapement` command."""

import sys

from escapement.cli.main import main

sys.exit(main())
