"""Exact linear algebra on lists of rational vectors."""

from collections.abc import Sequence

from flint import fmpq, fmpq_mat

RationalRow = Sequence[fmpq]


def rank(rows: Sequence[RationalRow]) -> int:
    return int(fmpq_mat([list(row) for row in rows]).rank()) if rows else 0


def null_combinations(rows: Sequence[RationalRow]) -> list[list[fmpq]]:
    """A basis of the c with Σ_i c_i rows[i] = 0."""
    integers, _ = fmpq_mat([[*row, fmpq(0)] for row in rows]).transpose().numer_denom()
    basis, nullity = integers.nullspace()
    return [[fmpq(basis[i, j]) for i in range(len(rows))] for j in range(nullity)]


def projector(rows: Sequence[RationalRow], weights: RationalRow) -> fmpq_mat:
    """The orthogonal projector onto the span of the rows, under ⟨x, y⟩ = Σ weights_i x_i y_i."""
    size = len(weights)
    if not rank(rows):
        return fmpq_mat(size, size)
    echelon, dimension = fmpq_mat([list(row) for row in rows]).rref()
    basis = echelon.tolist()[:dimension]
    columns = fmpq_mat(basis).transpose()
    duals = fmpq_mat([[x * weight for x, weight in zip(row, weights, strict=True)] for row in basis])
    return columns * (duals * columns).solve(duals)
