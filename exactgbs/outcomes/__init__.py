"""Outcome functions: what the estimators ask of one, the ready ones, and the language of typed ones."""
