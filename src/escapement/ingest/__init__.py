"""From a field file to the ledger: read, recognise columns, clean, guard, write."""
