"""The schema of `escapement.yml`, a module for each subject, and its reader."""
