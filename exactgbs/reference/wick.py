"""The contractions of squeezed light at one point z, and the sum over all their pairings."""

import math

from exactgbs.arithmetic.complexes import Complex


def contraction_entries(t: Complex, root: Complex) -> tuple[Complex, Complex, Complex]:
    """One mode's entries of A_z, Ã_z and C_z (eq:Gaussian-contraction-matrices) at z = root²."""
    y = root * root * t.abs2()
    return -root * t / (1 - y), -root * t.conjugate() / (1 - y), y / (1 - y)


def wick_contraction(k: int, alpha: Complex, beta: Complex, gamma: Complex) -> Complex:
    """The sum over the perfect matchings of k annihilators and k creators, over k!."""

    def matchings(annihilators: int, creators: int) -> Complex:
        """The first operator is paired with each other one in turn."""
        if annihilators == 0:
            return beta * matchings(0, creators - 2) * (creators - 1) if creators else Complex(1)
        mixed = gamma * matchings(annihilators - 1, creators - 1) * creators if creators else Complex(0)
        if annihilators == 1:
            return mixed
        return mixed + alpha * matchings(annihilators - 2, creators) * (annihilators - 1)

    return matchings(k, k) / math.factorial(k)
