"""Evaluating the retained orders."""

LABEL = "sec:classical-estimator"
