"""HTML pages for committees."""
