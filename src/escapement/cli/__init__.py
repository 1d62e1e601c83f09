"""The `escapement` command."""
