"""Main text."""

LABEL = "main"
