"""Spherical tensor operators of two modes, from SymPy's Clebsch–Gordan coefficients."""

from exactgbs.arithmetic.complexes import Complex
from exactgbs.arithmetic.patterns import multi_factorial
from exactgbs.arithmetic.rationals import rational
from exactgbs.reference.operators import Operator, sector


def spherical_tensor(photons: int, rank: int, q: int) -> Operator:
    """T^k_q on spin j = n/2, with ⟨j a|T|j b⟩ ∝ ⟨j b; k q|j a⟩, scaled so that its entries are rational."""
    from sympy import Rational, sqrt
    from sympy.physics.wigner import clebsch_gordan

    j, basis = Rational(photons, 2), sector(2, photons)
    entries = {
        (u, v): clebsch_gordan(j, rank, j, v[0] - j, q, u[0] - j)
        * sqrt(Rational(multi_factorial(v), multi_factorial(u)))
        for u in basis
        for v in basis
        if u[0] == v[0] + q
    }
    scale = next(value for value in entries.values() if value != 0)
    return Operator(2, photons, {index: Complex(rational(value / scale)) for index, value in entries.items()})
