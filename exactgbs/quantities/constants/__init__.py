"""Witnesses for the constants that the paper leaves unnamed."""
