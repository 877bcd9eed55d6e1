"""Square complex matrices: their norms, their singular values, and the powers of det(I − zBB†)."""

import functools
from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated, TypeAlias

from flint import fmpq

from exactgbs.arithmetic.complexes import Complex, Real
from exactgbs.arithmetic.matrices import Matrix
from exactgbs.kernel.evaluation import NoMeaningError
from exactgbs.kernel.terms import Term
from exactgbs.quantities.textbook.series import product_coefficient
from exactgbs.quantities.textbook.vectors import Coordinates, Vector, alike
from exactgbs.reference import determinants
from exactgbs.reference.examples import rational_unitary
from exactgbs.reference.fock import Rows
from exactgbs.reference.frames import dot
from exactgbs.symbolic.notation import factorial, maximum, modes, product, sqrt
from exactgbs.symbolic.quantities import OPAQUE, quantity
from exactgbs.symbolic.sorts import Integer, RealFunction, RealNumber, Sort

MATRIX_MODES = 8


@dataclass(frozen=True, eq=False)
class NamedMatrix:
    """Its entries are exact unless it is diagonal."""

    name: str
    rows: Rows

    @property
    def modes(self) -> int:
        return len(self.rows)

    def squared_singular_values(self) -> list[Real]:
        parts = (part for row in self.rows for z in row for part in (z.re, z.im))
        if all(isinstance(part, fmpq) for part in parts):
            return determinants.gram_eigenvalues(Matrix.of(self.rows))
        return sorted((row[j].abs2() for j, row in enumerate(self.rows)), reverse=True)

    def __repr__(self) -> str:
        return self.name


# The first two meet the bounds on moments with equality, one with a norm below 1 and one with a norm above.
SINGULAR_VALUES: dict[str, Callable[[int], fmpq]] = {
    "rank-one": lambda j: fmpq(2, 3) if j == 0 else fmpq(0),
    "flat": lambda j: fmpq(5, 2),
    "falling": lambda j: fmpq(2, j + 1),
    "zero": lambda j: fmpq(0),
}


@functools.cache
def matrix_example(m: int, kind: str, symmetric: bool = False) -> NamedMatrix:
    """A full complex matrix with the singular values of that kind."""
    left = Matrix.of(rational_unitary(m, seed=1))
    right = left.transpose() if symmetric else Matrix.of(rational_unitary(m, seed=2))
    values = Matrix.diagonal([SINGULAR_VALUES[kind](j) for j in range(m)])
    return NamedMatrix(f"{kind}/{m}", (left @ values @ right).rows())


SquareMatrix: TypeAlias = Annotated[
    Term, Sort("matrix", lambda: [matrix_example(m, kind) for m in (2, 3, 1) for kind in SINGULAR_VALUES])
]


def _diagonal(m: fmpq, re: Callable[[fmpq], Real], im: Callable[[fmpq], Real]) -> NamedMatrix:
    if m > MATRIX_MODES:
        raise NoMeaningError(f"no matrix is written out for more than {MATRIX_MODES} modes")
    entries = [Complex(re(fmpq(j)), im(fmpq(j))) for j in range(int(m))]
    rows = [[z if i == j else Complex(0) for j in range(int(m))] for i, z in enumerate(entries)]
    return NamedMatrix(f"diagonal/{m}", rows)


@quantity(
    "textbook",
    "diag",
    r"\operatorname{diag}_{#1}(#2 + i #3)",
    where=lambda m: m >= 1,
    shape=lambda m: {"modes": m},
    meaning=_diagonal,
)
def diagonal(m: Integer, re: RealFunction, im: RealFunction) -> SquareMatrix:
    """The diagonal matrix with the entries re_j + i im_j for j < m. A missing part counts as 0."""
    return OPAQUE


@quantity(
    "textbook",
    latex="#1^T#2",
    shape=lambda B: {"modes": modes(B)},
    meaning=lambda B, a: Coordinates(dot(*alike(a, column)) for column in zip(*B.rows, strict=True)),
)
def mapped(B: SquareMatrix, a: Vector) -> Vector:
    """Bᵀa. Its product with b is aᵀBb."""
    return OPAQUE


def _operator_norm(B: NamedMatrix) -> Real:
    norm: Real = sqrt(functools.reduce(maximum, B.squared_singular_values()))
    return norm


@quantity("textbook", latex=r"\|#1\|_{\mathrm{op}}", meaning=_operator_norm)
def operator_norm(B: SquareMatrix) -> RealNumber:
    """The largest ‖Ba‖ for a unit vector a."""
    return OPAQUE


@quantity(
    "textbook",
    latex=r"\|#1\|_{\mathrm{HS}}^2",
    meaning=lambda B: sum(z.abs2() for row in B.rows for z in row),
)
def hs_square(B: SquareMatrix) -> RealNumber:
    """The squared Hilbert–Schmidt norm, Σ |B_ij|²."""
    return OPAQUE


def _asymmetry(B: NamedMatrix) -> Real:
    return sum(((B.rows[i][j] - B.rows[j][i]).abs2() for i in range(B.modes) for j in range(i)), fmpq(0))


@quantity("textbook", latex=r"\tfrac12\|#1-#1^T\|_{\mathrm{HS}}^2", meaning=_asymmetry)
def asymmetry(B: SquareMatrix) -> RealNumber:
    """Σ |B_ij − B_ji|² over j < i. It is 0 just if B is symmetric."""
    return OPAQUE


@quantity(
    "textbook",
    latex=r"\sigma_{#2}(#1)^2",
    where=lambda B, j: (j >= 0, j < modes(B)),
    meaning=lambda B, j: B.squared_singular_values()[int(j)],
)
def singular_square(B: SquareMatrix, j: Integer) -> RealNumber:
    """The eigenvalues of BB† in falling order, counted from 0."""
    return OPAQUE


@quantity("textbook", latex=r"(#2)^{#3}\left(\frac{#1}{#2}\right)_{#3}", where=lambda n: n >= 0)
def rising_by(a: RealNumber, h: RealNumber, n: Integer) -> RealNumber:
    """a (a + h) … (a + (n−1)h). It is h^n (a/h)_n, continued to h = 0."""
    return product(lambda j: a + j * h, 0, n - 1)


def binomial_series(a: Term, h: Term, n: Term) -> Term:
    """The coefficient of z^n in (1 − hz)^(−a/h)."""
    return rising_by(a, h, n) / factorial(n)


@quantity(
    "textbook",
    "det_coefficient",
    r"[z^{#3}]\det(I - z#1#1^\dagger)^{-#2}",
    where=lambda n: n >= 0,
    meaning=lambda B, a, n: determinants.determinant_coefficient(Matrix.of(B.rows), a, int(n)),
)
def determinant_coefficient(B: SquareMatrix, a: RealNumber, n: Integer) -> RealNumber:
    """The coefficient of z^n in det(I − zBB†)^(−a), which is Π (1 − zσ_j²)^(−a)."""

    def factor(j: Term, i: Term) -> Term:
        return binomial_series(a * singular_square(B, j), singular_square(B, j), i)

    return product_coefficient(factor, modes(B), n)
