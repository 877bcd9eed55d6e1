"""Global truncation."""

LABEL = "sec:global-truncation"
