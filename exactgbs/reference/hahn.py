"""Functions on patterns: the Pólya down-up chain and the Hahn components."""

import functools
import math
from collections.abc import Mapping

from flint import fmpq, fmpq_mat

from exactgbs.arithmetic.complexes import Complex, Real
from exactgbs.arithmetic.matrices import Matrix
from exactgbs.arithmetic.patterns import Pattern
from exactgbs.reference.linear import projector
from exactgbs.reference.operators import sector

SectorFunction = Mapping[Pattern, Complex]


@functools.cache
def _polynomial_projector(modes: int, photons: int, degree: int) -> fmpq_mat:
    basis = sector(modes, photons)
    powers = [r for total in range(degree + 1) for r in sector(modes, total)]
    rows = [[fmpq(math.prod(map(pow, s, r))) for s in basis] for r in powers]
    return projector(rows, [fmpq(1)] * len(basis))


def hahn_projector(modes: int, photons: int, order: int) -> Matrix:
    """H_{n,k}: onto the polynomials of degree k that are orthogonal to all of lower degree, under ν."""
    return Matrix(
        _polynomial_projector(modes, photons, order) - _polynomial_projector(modes, photons, order - 1)
    )


def applied(matrix: Matrix, function: SectorFunction) -> dict[Pattern, Complex]:
    pattern = next(iter(function))
    basis = sector(len(pattern), sum(pattern))
    image = matrix @ Matrix.of([[function[s]] for s in basis])
    return {s: image[i, 0] for i, s in enumerate(basis)}


def hahn_component(function: SectorFunction, order: int) -> dict[Pattern, Complex]:
    """f_{n,k}."""
    pattern = next(iter(function))
    return applied(hahn_projector(len(pattern), sum(pattern), order), function)


def mean_square(function: SectorFunction) -> Real:
    """‖f‖² in L²(ν) (eq:function-L2-norm)."""
    return sum(value.abs2() for value in function.values()) / len(function)
