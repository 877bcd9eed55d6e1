"""Moments of quadratic forms on the sphere and of bilinear forms on two-frames, against exact integrals."""

import functools
import itertools
import math
from collections.abc import Sequence

from flint import fmpq, fmpq_poly

from exactgbs.arithmetic.complexes import Complex, Real
from exactgbs.arithmetic.matrices import Matrix
from exactgbs.arithmetic.rationals import rational
from exactgbs.checking.claims import Asserted, Relations, claim
from exactgbs.checking.grids import Deeper, Grid, upto
from exactgbs.checking.relations import at_most, equal
from exactgbs.reference.examples import rational_unitary
from exactgbs.reference.fock import combine, create, inner, vacuum
from exactgbs.reference.frames import dot, frame_coordinates, mean_square
from exactgbs.reference.haar import HaarMatrix
from exactgbs.symbolic.notation import HALF, binomial, factorial, rising

# The first two meet the bounds with equality, one with L below 1 and one with L above.
SINGULAR_VALUES = {
    "rank one": lambda j: fmpq(2, 3) if j == 0 else fmpq(0),
    "flat": lambda j: fmpq(5, 2),
    "falling": lambda j: fmpq(2, j + 1),
}
FORMS = Grid(
    shape=tuple(SINGULAR_VALUES),
    m=upto(2, 3, deep=4),
    q=upto(1, 3),
    where=Deeper(lambda shape, m, q: m + q <= 5 or shape == "falling", lambda m, q: m + q <= 6),
)
FRAME_FORMS = Grid(shape=tuple(SINGULAR_VALUES), m=upto(2, 4, deep=5), q=upto(1, 3, deep=4))


@functools.cache
def example(shape: str, m: int, symmetric: bool) -> tuple[Matrix, fmpq, fmpq]:
    """A full complex matrix with known singular values, its operator norm L, and S = ‖·‖²_HS."""
    values = [SINGULAR_VALUES[shape](j) for j in range(m)]
    left = Matrix.of(rational_unitary(m, seed=1))
    right = left.transpose() if symmetric else Matrix.of(rational_unitary(m, seed=2))
    matrix = left @ Matrix.diagonal(values) @ right
    return matrix, max(values), rational(matrix.norm2())


def image(matrix: Matrix, u: Sequence[Complex]) -> list[Complex]:
    """Cᵀu."""
    return [dot(u, column) for column in matrix.transpose().rows()]


def even_moment(haar: HaarMatrix, value: Complex, q: int) -> Real:
    power = haar.reduced(value) ** q
    return haar.covariance(power, power).real


def gaussian_moment(matrix: Matrix, q: int) -> Real:
    """E|gᵀBg|^{2q}. Monomials in g are orthogonal with E|g^s|² = s!, just as Fock vectors are."""
    m = matrix.shape[0]
    vector = vacuum(m)
    for _ in range(q):
        vector = combine([(matrix[i, j], create(i, create(j, vector))) for i in range(m) for j in range(m)])
    return inner(vector, vector).real


def determinant_coefficient(matrix: Matrix, q: int) -> Real:
    """[z^q] det(I − zBB†)^(−1/2), by Leibniz's formula and the binomial series."""
    gram, z = (matrix @ matrix.adjoint()).rows(), fmpq_poly([0, 1])
    determinant = Complex(0)
    for order in itertools.permutations(range(len(gram))):
        sign = (-1) ** sum(a > b for a, b in itertools.combinations(order, 2))
        determinant += math.prod(
            (int(i == j) - gram[i][j] * z for i, j in enumerate(order)), start=Complex(sign)
        )
    return sum(binomial(-HALF, j) * ((determinant.re - 1) ** j)[q] for j in range(q + 1))


@functools.cache
def quadratic_moment(shape: str, m: int, q: int) -> Real:
    haar = HaarMatrix(m, columns=1)
    u = haar.column(0)
    return even_moment(haar, dot(image(example(shape, m, True)[0], u), u), q)


@functools.cache
def image_moment(shape: str, m: int, q: int) -> Real:
    haar = HaarMatrix(m, columns=1)
    length = haar.reduced(Complex(sum(z.abs2() for z in image(example(shape, m, False)[0], haar.column(0)))))
    return haar.covariance(length ** (q // 2), length ** (q - q // 2)).real


@functools.cache
def bilinear_moment(shape: str, m: int, q: int) -> Real:
    u_bar, v = frame_coordinates(m)
    return mean_square(dot(image(example(shape, m, False)[0].conjugate(), u_bar), v) ** q, m)


@functools.cache
def conditional_moment(shape: str, m: int, q: int) -> tuple[Real, Real]:
    """E_v |uᵀCv̄|^{2q} over the sphere of u^⊥, and ‖Cᵀu‖², for one rational unit vector u."""
    basis, haar = rational_unitary(m, seed=3), HaarMatrix(m - 1, columns=1)
    mapped = image(example(shape, m, False)[0], [row[0] for row in basis])
    conjugate = [dot(row[1:], haar.column(0)).conjugate() for row in basis]
    return even_moment(haar, dot(mapped, conjugate), q), sum(z.abs2() for z in mapped)


@claim("eq:Gaussian-quadratic", over=FORMS)
def gaussian_quadratic_moment(shape: str, m: int, q: int) -> Relations:
    r"""For symmetric $B$, $\mathbb E|g^T B g|^{2q} = 4^q (q!)^2 [z^q] \det(I - zBB^\dagger)^{-1/2}$, which is
    $(m)_{2q}$ times the same moment on the sphere."""
    B, _, _ = example(shape, m, True)
    yield equal(gaussian_moment(B, q), rising(m, 2 * q) * quadratic_moment(shape, m, q))
    yield equal(gaussian_moment(B, q), 4**q * factorial(q) ** 2 * determinant_coefficient(B, q))


@claim("eq:det-bound", over=Grid(shape=tuple(SINGULAR_VALUES), m=upto(1, 4, deep=5), q=upto(0, 6, deep=12)))
def determinant_majorant(shape: str, m: int, q: int) -> Asserted:
    r"""Each coefficient of $\det(I - zBB^\dagger)^{-1/2}$ is at most that of $(1 - L^2 z)^{-S/(2L^2)}$."""
    B, L, S = example(shape, m, True)
    return at_most(determinant_coefficient(B, q), binomial(-S / (2 * L**2), q) * (-(L**2)) ** q)


@claim("eq:quadratic-moment-exact", over=FORMS, uses=["eq:Gaussian-quadratic", "eq:det-bound"])
def quadratic_moment_bound(shape: str, m: int, q: int) -> Asserted:
    r"""On the complex sphere, $\mathbb E|u^T B u|^{2q} \le 4^q q!\, L^{2q} (S/(2L^2))_q / (m)_{2q}$, which is
    at most $(4q(S/2 + qL^2)/m^2)^q$."""
    _, L, S = example(shape, m, True)
    relaxed = (4 * q * (S / 2 + q * L**2) / m**2) ** q
    bound = 4**q * factorial(q) * L ** (2 * q) * rising(S / (2 * L**2), q) / rising(m, 2 * q)
    return at_most([quadratic_moment(shape, m, q), bound], [bound, relaxed], trivial=L ** (2 * q))


@claim("eq:conditional-v-moment", over=FORMS)
def conditional_moment_bound(shape: str, m: int, q: int) -> Asserted:
    r"""For a unit vector $u$, and $v$ uniform on the sphere of $u^\perp$,
    $\mathbb E_v |u^T C \bar v|^{2q} \le q!\,\|C^T u\|^{2q}/(m-1)_q$."""
    moment, squared_length = conditional_moment(shape, m, q)
    return at_most(moment, factorial(q) / rising(m - 1, q) * squared_length**q, trivial=squared_length**q)


@claim("eq:Ctu-moment", over=FORMS)
def image_moment_bound(shape: str, m: int, q: int) -> Asserted:
    r"""$\mathbb E_u \|C^T u\|^{2q} \le L^{2q} (S/L^2)_q/(m)_q$."""
    _, L, S = example(shape, m, False)
    return at_most(
        image_moment(shape, m, q), L ** (2 * q) * rising(S / L**2, q) / rising(m, q), trivial=L ** (2 * q)
    )


@claim("eq:bilinear-moment-exact", over=FRAME_FORMS, uses=["eq:conditional-v-moment", "eq:Ctu-moment"])
def bilinear_moment_bound(shape: str, m: int, q: int) -> Asserted:
    r"""On a Haar two-frame, $\mathbb E|u^T C \bar v|^{2q} \le q!\, L^{2q} (S/L^2)_q / ((m)_q (m-1)_q)$, which
    is at most $(2q(S + qL^2)/m^2)^q$."""
    _, L, S = example(shape, m, False)
    relaxed = (2 * q * (S + q * L**2) / m**2) ** q
    bound = factorial(q) * L ** (2 * q) * rising(S / L**2, q) / (rising(m, q) * rising(m - 1, q))
    return at_most([bilinear_moment(shape, m, q), bound], [bound, relaxed], trivial=L ** (2 * q))
