"""Beyond the paper."""

LABEL = "ours"
