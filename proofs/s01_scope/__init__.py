"""Scope and the precise theorem."""

LABEL = "sec:scope"
