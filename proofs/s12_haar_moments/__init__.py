"""Haar moments."""

LABEL = "app:Haar-moments"
