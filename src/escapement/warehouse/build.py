"""Where programs find `build`."""

from escapement.builder.build import build

__all__ = ["build"]
