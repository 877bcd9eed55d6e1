"""Complex vectors, and the usual laws on them. An operation on vectors of unlike lengths gives any value."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Annotated, TypeAlias

from exactgbs.arithmetic.complexes import Complex, Real
from exactgbs.kernel.evaluation import NoMeaningError
from exactgbs.kernel.terms import Term
from exactgbs.quantities.objects import HAAR_MODES, Network, Unitary
from exactgbs.quantities.textbook.haar import haar
from exactgbs.reference import spheres
from exactgbs.reference.frames import dot
from exactgbs.symbolic.notation import mean, modes
from exactgbs.symbolic.quantities import OPAQUE, quantity
from exactgbs.symbolic.sorts import Integer, RealNumber, Sort


class Coordinates(tuple[Complex, ...]):
    @property
    def modes(self) -> int:
        return len(self)

    def conjugate(self) -> "Coordinates":
        return Coordinates(z.conjugate() for z in self)


@dataclass(frozen=True)
class PolynomialLaw:
    """A law on vectors under which polynomials are integrated exactly."""

    modes: int
    integral: Callable[[spheres.Integrand], Real]

    def mean(self, function: Callable[[Coordinates], Real]) -> Real:
        if self.modes > HAAR_MODES:
            raise NoMeaningError(f"no integral is computed for more than {HAAR_MODES} modes")
        try:
            return self.integral(lambda point: function(Coordinates(point)))
        except TypeError as error:  # such as a comparison, or a product with a ball
            raise NoMeaningError("the integrand is not a rational polynomial in the vector") from error


def alike(a: Sequence[Complex], b: Sequence[Complex]) -> tuple[Sequence[Complex], Sequence[Complex]]:
    if len(a) != len(b):
        raise NoMeaningError("nothing is computed for vectors of unlike lengths")
    return a, b


def vector_examples(m: int) -> Iterable[Coordinates]:
    yield Coordinates(Complex(j + 1, 2 - j * j) / 3 for j in range(m))
    yield Coordinates(Complex(0, 1) ** j * (2 - j) for j in range(m))


Vector: TypeAlias = Annotated[Term, Sort("vector", lambda: list(vector_examples(3)))]
VectorLaw: TypeAlias = Annotated[Term, Sort("law of vector")]
VectorFunction: TypeAlias = Annotated[Term, Sort("vector -> real")]
FrameFunction: TypeAlias = Annotated[Term, Sort("vector -> vector -> real")]


@quantity(
    "textbook", "conj", r"\overline{#1}", shape=lambda a: {"modes": modes(a)}, meaning=Coordinates.conjugate
)
def conjugate(a: Vector) -> Vector:
    """The vector of the conjugate entries."""
    return OPAQUE


@quantity("textbook", latex=r"\operatorname{Re}(#1)^T#2", meaning=lambda a, b: dot(*alike(a, b)).re)
def dot_re(a: Vector, b: Vector) -> RealNumber:
    """The real part of aᵀb, in which neither is conjugated."""
    return OPAQUE


@quantity("textbook", latex=r"\operatorname{Im}(#1)^T#2", meaning=lambda a, b: dot(*alike(a, b)).im)
def dot_im(a: Vector, b: Vector) -> RealNumber:
    """The imaginary part of aᵀb."""
    return OPAQUE


@quantity("textbook", latex=r"|(#1)^T#2|^2")
def dot_square(a: Vector, b: Vector) -> RealNumber:
    """|aᵀb|²."""
    return dot_re(a, b) ** 2 + dot_im(a, b) ** 2


@quantity("textbook", latex=r"|(#1)^T#2|^{2#3}", where=lambda q: q >= 0)
def dot_power(a: Vector, b: Vector, q: Integer) -> RealNumber:
    """|aᵀb|^(2q)."""
    return dot_square(a, b) ** q


@quantity("textbook", latex=r"\|#1\|^2", meaning=lambda a: sum(z.abs2() for z in a))
def norm_square(a: Vector) -> RealNumber:
    """‖a‖² = Σ |a_j|²."""
    return OPAQUE


@quantity("textbook", latex=r"\|#1\|^{2#2}", where=lambda q: q >= 0)
def norm_power(a: Vector, q: Integer) -> RealNumber:
    """‖a‖^(2q)."""
    return norm_square(a) ** q


@quantity(
    "textbook",
    latex=r"P_{#2^\perp}#1",
    meaning=lambda a, u: Coordinates(spheres.orthogonal_part(*alike(a, u))),
)
def orthogonal_part(a: Vector, u: Vector) -> Vector:
    """The projection of a on the hyperplane u^⊥. For u = 0, the first unit vector takes u's place."""
    return OPAQUE


@quantity(
    "textbook",
    latex=r"\mathcal N_{\mathbb C}^{#1}",
    where=lambda m: m >= 1,
    shape=lambda m: {"modes": m},
    meaning=lambda m: PolynomialLaw(int(m), lambda f: spheres.gaussian_mean(int(m), f)),
)
def complex_gaussian(m: Integer) -> VectorLaw:
    """The law of m independent standard complex Gaussians."""
    return OPAQUE


@quantity(
    "textbook",
    latex=r"S(\mathbb C^{#1})",
    where=lambda m: m >= 1,
    shape=lambda m: {"modes": m},
    meaning=lambda m: PolynomialLaw(int(m), lambda f: spheres.sphere_mean(int(m), f)),
)
def sphere(m: Integer) -> VectorLaw:
    """The uniform law on the unit sphere of C^m."""
    return OPAQUE


@quantity(
    "textbook",
    latex=r"S(#1^\perp)",
    where=lambda u: modes(u) >= 2,
    shape=lambda u: {"modes": modes(u)},
    meaning=lambda u: PolynomialLaw(len(u), lambda f: spheres.orthogonal_sphere_mean(u, f)),
)
def orthogonal_sphere(u: Vector) -> VectorLaw:
    """The uniform law on the unit sphere of u^⊥. For u = 0, the first unit vector takes u's place."""
    return OPAQUE


def _row(U: Unitary, j: int) -> Coordinates:
    return Coordinates(U.rows[min(j, U.modes - 1)]).conjugate()


@quantity(
    "textbook", latex=r"#1^\dagger e_1", shape=lambda U: {"modes": modes(U)}, meaning=lambda U: _row(U, 0)
)
def first_vector(U: Network) -> Vector:
    """U†e₁."""
    return OPAQUE


@quantity(
    "textbook", latex=r"#1^\dagger e_2", shape=lambda U: {"modes": modes(U)}, meaning=lambda U: _row(U, 1)
)
def second_vector(U: Network) -> Vector:
    """U†e₂, or U†e₁ again if there is only one mode."""
    return OPAQUE


def two_frame(U: Term) -> tuple[Term, Term]:
    """(u, v) = (U†e₁, U†e₂), which is a Haar two-frame if U is Haar-random."""
    return first_vector(U), second_vector(U)


def over_frames(g: Callable[[Term, Term], Term], m: Term) -> Term:
    """The mean of g(u, v) over Haar two-frames."""
    return mean(lambda U: g(*two_frame(U)), haar(m))
