"""Each file format, read to a grid of text."""
