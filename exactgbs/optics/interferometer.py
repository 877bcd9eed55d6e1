"""The network U, as [output, input]: a given matrix that stands for its polar factor."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

import numpy as np
from flint import arb, ctx
from numpy.typing import NDArray

from exactgbs.arithmetic.complexes import Complex
from exactgbs.arithmetic.domains import BALLS, Domain
from exactgbs.arithmetic.matrices import Matrix
from exactgbs.arithmetic.rationals import rational
from exactgbs.errors import InputError, LimitError

ROUNDOFF = 2.0**-53


class Interferometer:
    """U is the polar factor of the given square matrix: the matrix itself if it is exactly unitary."""

    def __init__(self, given: NDArray[np.complex128] | Sequence[Sequence[Complex]]) -> None:
        self._given = given
        self.modes = len(given)

    @staticmethod
    def haar(modes: int, seed: int) -> Interferometer:
        """A Haar-random unitary: the polar factor of a matrix of complex Gaussians."""
        if seed < 0:
            raise InputError(f"--haar takes a seed of 0 or more, not {seed}.")
        parts = np.random.default_rng(seed).standard_normal((2, modes, modes))
        q, r = np.linalg.qr(parts[0] + 1j * parts[1])
        return Interferometer(q * (np.diagonal(r) / np.abs(np.diagonal(r))))

    def _given_rows(self) -> Sequence[Sequence[Complex]]:
        if isinstance(self._given, np.ndarray):
            return [
                [Complex(rational(z.real), rational(z.imag)) for z in row] for row in self._given.tolist()
            ]
        return self._given

    @cached_property
    def given(self) -> NDArray[np.complex128]:
        """The given matrix, rounded to floats."""
        if isinstance(self._given, np.ndarray):
            return self._given.astype(np.complex128)
        return np.array([[complex(z) for z in row] for row in self._given])

    @cached_property
    def is_rational(self) -> bool:
        """Whether the given matrix is exactly unitary over Q(i)."""
        if isinstance(self._given, np.ndarray):
            first = [Complex(rational(z.real), rational(z.imag)) for z in self._given[0].tolist()]
        else:
            first = list(self._given[0])
        if sum(z.abs2() for z in first) != 1:
            return False
        matrix = Matrix.of(self._given_rows())
        return matrix.adjoint() @ matrix == Matrix.identity(self.modes)

    def matrix(self, domain: Domain) -> Matrix:
        """U itself, or balls around it at the current precision. The exact domain needs `is_rational`."""
        if self.is_rational:
            return Matrix.of(self._given_rows(), domain)
        if domain.is_exact:
            raise TypeError("The polar factor of this matrix is not known exactly.")
        return _polar_factor(self._given_rows(), float(np.linalg.norm(self.given, 2)))

    def floats(self) -> tuple[NDArray[np.complex128], float]:
        """A float matrix, and a rigorous bound on its distance from U in the operator norm."""
        m, given = self.modes, self.given
        size = float(np.linalg.norm(given)) * 1.001
        # ‖A − U‖ ≤ ‖A†A − I‖; the second part covers the rounding of A and of the product.
        defect = float(np.linalg.norm(given.conj().T @ given - np.eye(m))) * 1.001
        distance = defect + 4 * (m + 4) * ROUNDOFF * size * size
        if distance < 1e-8:
            return given, distance
        with ctx.workprec(80):
            balls = self.matrix(BALLS)
            nearest = np.array([[complex(z) for z in row] for row in balls.rows()])
            error = balls - Matrix.of(Interferometer(nearest)._given_rows(), BALLS)
            return nearest, float(error.norm2().upper().sqrt().upper()) * 1.001


def _polar_factor(rows: Sequence[Sequence[Complex]], norm: float) -> Matrix:
    """Newton–Schulz in balls. A step keeps the polar factor while the singular values lie in (0, √3)."""
    size, goal = len(rows), arb(2) ** -ctx.prec
    for guard in (64, 256, 1024, 4096):
        with ctx.workprec(ctx.prec + guard):
            identity = Matrix.identity(size, BALLS)
            x = Matrix.of(rows, BALLS) / arb(norm)
            for _ in range(100):
                defect = identity - x.adjoint() @ x
                bound = defect.norm2().upper().sqrt()
                if bound < goal:
                    slack = arb(0, bound.upper())
                    return x + Matrix.of([[Complex(slack, slack)] * size] * size, BALLS)
                if not bound < 2 * size:
                    break
                x = x + x @ defect / 2
    raise LimitError("The matrix is singular or nearly so, and has no well-defined nearest unitary.")
