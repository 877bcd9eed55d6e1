"""True means at any size, from determinants of the Gaussian state.

With B = U diag(t) Uᵀ, W = diag(w) and |w_j| ≤ 1,

    E[Π w_j^(S_j)] = Π √(1 − |t_j|²) / √det(I − conj(B) W B W).

That matrix has a positive Hermitian part, and so have its Schur complements. So each pivot of elimination in
order lies in the right half-plane, and the product of their principal roots is continuous from w = 0.

A detector of efficiency η turns w into 1 − η + ηw. The functions in floats carry no error bound.
"""

from collections.abc import Collection, Sequence
from typing import cast

import numpy as np
from flint import acb, acb_mat, arb
from numpy.typing import ArrayLike, NDArray

from exactgbs.arithmetic.complexes import Complex, Real, ball
from exactgbs.arithmetic.matrices import Matrix


def generating_function(t: ArrayLike, unitary: ArrayLike, w: ArrayLike, efficiency: ArrayLike = 1) -> complex:
    """E[Π w_j^(S_j)] in floats."""
    amplitudes, network, eta = np.asarray(t), np.asarray(unitary), np.asarray(efficiency, dtype=float)
    marks = (1 - eta + eta * np.asarray(w)) * np.ones(len(network))
    pairing = (network * amplitudes) @ network.T
    matrix = np.eye(len(network)) - pairing.conj() @ (marks[:, None] * pairing * marks)
    return complex(np.exp((np.log1p(-(np.abs(amplitudes) ** 2)).sum() - _log_determinant(matrix + 0j)) / 2))


def _log_determinant(matrix: NDArray[np.complex128]) -> complex:
    """The sum of the principal logarithms of the pivots, by halves."""
    half = len(matrix) // 2
    if half == 0:
        return complex(np.log(matrix[0, 0]))
    corner = matrix[:half, :half]
    complement = matrix[half:, half:] - matrix[half:, :half] @ np.linalg.solve(corner, matrix[:half, half:])
    return _log_determinant(corner) + _log_determinant(complement)


def characteristic(t: ArrayLike, unitary: ArrayLike, angles: ArrayLike, efficiency: ArrayLike = 1) -> complex:
    """E exp(iθ·S) in floats."""
    return generating_function(t, unitary, np.exp(1j * np.asarray(angles, dtype=float)), efficiency)


def parity(t: ArrayLike, unitary: ArrayLike, modes: Collection[int], efficiency: ArrayLike = 1) -> float:
    """The mean of (−1)^(photons counted in `modes`), in floats."""
    return generating_function(t, unitary, _marks(np.size(t), modes, -1), efficiency).real


def vacuum_probability(
    t: ArrayLike, unitary: ArrayLike, modes: Collection[int], efficiency: ArrayLike = 1
) -> float:
    """The probability that no detector in `modes` clicks, in floats."""
    return generating_function(t, unitary, _marks(np.size(t), modes, 0), efficiency).real


def _marks(size: int, modes: Collection[int], mark: int) -> list[int]:
    return [mark if j in modes else 1 for j in range(size)]


def enclosed_generating_function(
    t: Sequence[Complex], unitary: Matrix, w: Sequence[acb | Real], efficiency: Sequence[Real] | None = None
) -> acb:
    """E[Π w_j^(S_j)] as a ball at the current precision."""
    size = len(t)
    marks = [
        1 - acb(ball(eta)) * (1 - acb(cast(acb, z)))
        for z, eta in zip(w, efficiency or [1] * size, strict=True)
    ]
    network = acb_mat([[acb(z.re, z.im) for z in row] for row in unitary.rows()])
    pairing = network * _diagonal([acb(z.re, z.im) for z in t]) * network.transpose()
    product = pairing.conjugate() * _diagonal(marks) * pairing * _diagonal(marks)
    rows = (_diagonal([acb(1)] * size) - product).tolist()
    value = acb(1)
    for z in t:
        (pivot, *top), *rest = rows
        value *= arb(1 - z.abs2()).sqrt() / pivot.sqrt()
        rows = [[a - first * b / pivot for a, b in zip(row, top, strict=True)] for first, *row in rest]
    return value


def _diagonal(entries: Sequence[acb]) -> acb_mat:
    return acb_mat([[z if i == j else acb(0) for j in range(len(entries))] for i, z in enumerate(entries)])


def enclosed_characteristic(
    t: Sequence[Complex], unitary: Matrix, angles: Sequence[Real], efficiency: Sequence[Real] | None = None
) -> acb:
    """E exp(iθ·S) as a ball."""
    return enclosed_generating_function(
        t, unitary, [acb(0, ball(angle)).exp() for angle in angles], efficiency
    )


def enclosed_parity(
    t: Sequence[Complex], unitary: Matrix, modes: Collection[int], efficiency: Sequence[Real] | None = None
) -> arb:
    """`parity` as a ball."""
    return enclosed_generating_function(t, unitary, _marks(len(t), modes, -1), efficiency).real


def enclosed_vacuum_probability(
    t: Sequence[Complex], unitary: Matrix, modes: Collection[int], efficiency: Sequence[Real] | None = None
) -> arb:
    """`vacuum_probability` as a ball."""
    return enclosed_generating_function(t, unitary, _marks(len(t), modes, 0), efficiency).real
