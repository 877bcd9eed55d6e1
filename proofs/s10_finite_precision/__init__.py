"""Finite precision."""

LABEL = "sec:finite-precision"
