"""Moments, weights and full sums in float64, each with a rigorous bound on its error (docs/rounding.md)."""
