"""Brute force from definitions. Nothing here knows a closed form of the paper."""
