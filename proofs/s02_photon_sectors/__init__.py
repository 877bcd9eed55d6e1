"""Photon-number sectors."""

LABEL = "sec:photon-sectors"
