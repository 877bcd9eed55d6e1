"""Sampling, the planner, the error budget and the estimators."""
