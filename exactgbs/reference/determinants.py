"""The spectrum of BB† and the powers of det(I − zBB†), for an exact complex matrix B."""

from typing import cast

from flint import acb, fmpq, fmpq_mat, fmpq_poly

from exactgbs.arithmetic.complexes import Real
from exactgbs.arithmetic.matrices import Matrix


def _real_gram(matrix: Matrix) -> fmpq_mat:
    """BB† as a real matrix of twice the size, in which each eigenvalue occurs twice."""
    rows = (matrix @ matrix.adjoint()).rows()
    upper = [[z.re for z in row] + [-z.im for z in row] for row in rows]
    return fmpq_mat(upper + [[z.im for z in row] + [z.re for z in row] for row in rows])


def gram_eigenvalues(matrix: Matrix) -> list[Real]:
    """The squared singular values, the largest first. Those that are rational are exact."""
    found: list[Real] = []
    for factor, count in _real_gram(matrix).charpoly().factor()[1]:
        roots = cast("list[tuple[acb, int]]", factor.complex_roots())
        values: list[Real] = [-factor[0] / factor[1]] if factor.degree() == 1 else [z.real for z, _ in roots]
        found += values * (count // 2)
    return sorted(found, reverse=True)


def determinant_coefficient(matrix: Matrix, a: fmpq, n: int) -> fmpq:
    """[z^n] det(I − zBB†)^(−a), by the binomial series."""
    squared = fmpq_poly(_real_gram(matrix).charpoly().coeffs()[::-1])
    total, binomial = fmpq(0), fmpq(1)
    for j in range(n + 1):
        total += binomial * ((squared - 1) ** j)[n]
        binomial *= (-a / 2 - j) / (j + 1)
    return total
