"""The envelope at linear order."""

LABEL = "app:Stirling-envelope"
