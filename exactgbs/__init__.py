"""Exact and certified checks of a classical estimator for Gaussian boson sampling."""

from exactgbs.version import __version__

__all__ = ["__version__"]
