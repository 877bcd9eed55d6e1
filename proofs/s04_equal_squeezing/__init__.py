"""Equal squeezing."""

LABEL = "sec:equal-squeezing"
