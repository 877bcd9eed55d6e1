"""Bounds for unequal squeezing."""

LABEL = "sec:uniform-correlation-bounds"
