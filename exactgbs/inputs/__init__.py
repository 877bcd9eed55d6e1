"""Users' numbers, files and expressions."""
