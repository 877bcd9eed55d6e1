"""The local coefficient bound."""

LABEL = "app:local-CLT"
