"""The language of outcome functions: one tree, evaluated exactly, in float batches or as a polynomial."""
