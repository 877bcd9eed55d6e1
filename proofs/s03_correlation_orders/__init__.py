"""Correlation orders."""

LABEL = "sec:correlation-orders"
