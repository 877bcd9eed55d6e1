"""Formulas as terms: the notation, the paper's quantities, readers, printers and numbered proofs."""
