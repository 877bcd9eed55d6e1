"""General lemmas, proved here."""

LABEL = "lemmas"
