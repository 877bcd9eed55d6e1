"""Unbounded functions."""

LABEL = "sec:general-functions"
