"""Users' numbers, files and functions."""
