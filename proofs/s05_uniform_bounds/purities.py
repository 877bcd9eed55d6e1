"""Reduced purities, and the envelope that they put on Λ for every state."""

from exactgbs.checking.claims import definition
from exactgbs.formulas.envelopes import envelope

DEFINITIONS = [
    definition(
        "eq:envelope-E",
        says=r"$E_{m,n}(k,\ell) = \frac{D_{m,n}}{d_{m,k}}"
        r" \frac{(n!)^2 (\ell-k)!}{(\ell!)^2 (n-k)!\, (m+\ell+k)_{n-\ell}}$.",
        by=envelope,
    )
]
