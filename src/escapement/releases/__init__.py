"""Sealed copies of the warehouse: making, comparing and rebuilding them."""
