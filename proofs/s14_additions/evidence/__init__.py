"""Grids, notes on wrong variants, and proofs."""
