"""The operator norm and the Hilbert–Schmidt norm of a matrix."""

from collections.abc import Iterator

from flint import fmpq

from exactgbs.checking.grids import Grid
from exactgbs.checking.relations import equal
from exactgbs.checking.statements import fact, tried
from exactgbs.quantities.textbook.matrices import (
    SquareMatrix,
    asymmetry,
    diagonal,
    hs_square,
    operator_norm,
    singular_square,
)
from exactgbs.symbolic.notation import Assertions, for_all, modes, summation
from exactgbs.symbolic.sorts import Example, Integer, RealFunction, RealNumber

HORN_JOHNSON = "Horn and Johnson, Matrix Analysis, section 5.6"


@fact("matrix-norms", book=HORN_JOHNSON)
def norms_by_singular_values(B: SquareMatrix) -> Iterator[Assertions]:
    """No singular value exceeds the operator norm, and their squares add up to the squared Frobenius norm."""
    L, last = operator_norm(B), modes(B) - 1
    yield L >= 0
    yield for_all(lambda j: (singular_square(B, j) >= 0, singular_square(B, j) <= L**2), 0, last)
    yield equal(hs_square(B), summation(lambda j: singular_square(B, j), 0, last))


@fact(
    "matrix-norms",
    book=HORN_JOHNSON,
    where=lambda m, a, b, c: (m >= 1, c >= 0, for_all(lambda j: a[j] ** 2 + b[j] ** 2 <= c**2, 0, m - 1)),
)
def norms_of_a_diagonal(m: Integer, a: RealFunction, b: RealFunction, c: RealNumber) -> Iterator[Assertions]:
    """A diagonal matrix is symmetric, a bound on its entries bounds its operator norm, and their squared
    moduli add up to its squared Frobenius norm."""
    D = diagonal(m, a, b)
    yield equal(asymmetry(D), 0)
    yield operator_norm(D) <= c
    yield equal(hs_square(D), summation(lambda j: a[j] ** 2 + b[j] ** 2, 0, m - 1))


tried(
    norms_of_a_diagonal,
    Grid(
        m=(1, 2, 3),
        a=[Example("3−j", lambda j: 3 - j), Example("3j/2", lambda j: 3 * j / 2)],
        b=[Example("4", lambda j: fmpq(4)), Example("−2j", lambda j: -2 * j)],
        c=(3, 5, 6),
    ),
)
