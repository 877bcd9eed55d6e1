"""Families of functions."""

LABEL = "sec:readout-families"
