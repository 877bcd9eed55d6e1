"""The Gaussian contractions at z = s e^{iθ}."""

from collections.abc import Callable

from exactgbs.arithmetic.complexes import Complex
from exactgbs.kernel.terms import Term
from exactgbs.quantities.objects import Squeezers
from exactgbs.quantities.sectors import below_pole
from exactgbs.quantities.textbook.matrices import SquareMatrix, diagonal, mapped
from exactgbs.quantities.textbook.plane import argument
from exactgbs.quantities.textbook.vectors import conjugate
from exactgbs.symbolic.notation import cos, entry, length, sin, sqrt
from exactgbs.symbolic.quantities import OPAQUE, quantity
from exactgbs.symbolic.sorts import Integer, RealNumber

MATRICES = "eq:Gaussian-contraction-matrices"


@quantity(
    MATRICES,
    latex=r"\phi_{#2}",
    where=lambda x, j: (j >= 0, j < length(x)),
    meaning=lambda x, j: argument(x.amplitudes[int(j)].re, x.amplitudes[int(j)].im),
)
def squeezing_phase(x: Squeezers, j: Integer) -> RealNumber:
    """φ_j, the phase of the amplitude t_j = √x_j e^{iφ_j}."""
    return OPAQUE


def polar(size: Term, angle: Term) -> Complex:
    return Complex(size * cos(angle), size * sin(angle))


def over_pole(numerator: Callable[[Term], Complex], x: Term, s: Term, theta: Term) -> Term:
    """diag(numerator_j / (1 − z x_j))."""

    def share(j: Term) -> Complex:
        return numerator(j) / (1 - polar(s * entry(x, j), theta))

    matrix: Term = diagonal(length(x), lambda j: share(j).re, lambda j: share(j).im)
    return matrix


def numerators(x: Term, s: Term, theta: Term) -> tuple[Callable[[Term], Complex], ...]:
    """−√z t_j, −√z t̄_j and z x_j."""
    return (
        lambda j: polar(-sqrt(s * entry(x, j)), theta / 2 + squeezing_phase(x, j)),
        lambda j: polar(-sqrt(s * entry(x, j)), theta / 2 - squeezing_phase(x, j)),
        lambda j: polar(s * entry(x, j), theta),
    )


@quantity(MATRICES, "A_z", "A_{#2 e^{i#3}}", where=lambda x, s: below_pole(x, s))
def ket_contraction(x: Squeezers, s: RealNumber, theta: RealNumber) -> SquareMatrix:
    """A_z = −diag(√z t_j / (1 − z x_j))."""
    return over_pole(numerators(x, s, theta)[0], x, s, theta)


@quantity(MATRICES, "A_z_tilde", r"\widetilde A_{#2 e^{i#3}}", where=lambda x, s: below_pole(x, s))
def bra_contraction(x: Squeezers, s: RealNumber, theta: RealNumber) -> SquareMatrix:
    """Ã_z = −diag(√z t̄_j / (1 − z x_j))."""
    return over_pole(numerators(x, s, theta)[1], x, s, theta)


@quantity(MATRICES, "C_z", "C_{#2 e^{i#3}}", where=lambda x, s: below_pole(x, s))
def number_contraction(x: Squeezers, s: RealNumber, theta: RealNumber) -> SquareMatrix:
    """C_z = diag(z x_j / (1 − z x_j))."""
    return over_pole(numerators(x, s, theta)[2], x, s, theta)


def contraction_matrices(x: Term, s: Term, theta: Term) -> tuple[Term, Term, Term]:
    return ket_contraction(x, s, theta), bra_contraction(x, s, theta), number_contraction(x, s, theta)


def three_contractions(x: Term, s: Term, theta: Term, u: Term, v: Term) -> list[tuple[Term, Term]]:
    """α_u = ūᵀAū, β_v = vᵀÃv and γ_uv = ūᵀCv, each as the two vectors whose product it is."""
    A, A_tilde, C = contraction_matrices(x, s, theta)
    return [(mapped(A, conjugate(u)), conjugate(u)), (mapped(A_tilde, v), v), (mapped(C, conjugate(u)), v)]
