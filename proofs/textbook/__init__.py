"""Textbook facts."""

LABEL = "textbook"
