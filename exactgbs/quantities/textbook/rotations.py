"""Real orthogonal matrices, averages over them, and the permanents of a matrix."""

import functools
import itertools
import math
from typing import Annotated, TypeAlias

from exactgbs.arithmetic.complexes import Complex
from exactgbs.kernel.evaluation import NoMeaningError
from exactgbs.kernel.terms import Term, equation
from exactgbs.quantities.objects import Counts, HaarLaw, NamedOperator, Network, Occupations, Unitary
from exactgbs.reference.examples import SEED, rational_unitary
from exactgbs.reference.symmetry import invariant_part
from exactgbs.symbolic.notation import modes, photons
from exactgbs.symbolic.quantities import OPAQUE, quantity
from exactgbs.symbolic.sorts import Integer, RealNumber, SectorOperator, Sort

AVERAGED_PATTERNS = 70


@functools.cache
def rotation_example(m: int) -> Unitary:
    return Unitary(f"O{SEED}/{m}", rational_unitary(m, SEED, real=True))


Rotation: TypeAlias = Annotated[Term, Sort("rotation", lambda: [rotation_example(m) for m in (2, 3, 4)])]
RotationLaw: TypeAlias = Annotated[Term, Sort("law of rotation")]


@quantity(
    "textbook",
    "Haar_O",
    r"\mathrm{Haar}_{O(#1)}",
    where=lambda m: m >= 1,
    shape=lambda m: {"modes": m},
    meaning=functools.cache(lambda m: HaarLaw(int(m), real=True)),
)
def orthogonal_haar(m: Integer) -> RotationLaw:
    """Haar measure on O(m)."""
    return OPAQUE


@quantity("textbook", latex="{#1}", shape=lambda W: {"modes": modes(W)}, meaning=lambda W: W)
def as_unitary(W: Rotation) -> Network:
    """An orthogonal matrix as a member of U(m)."""
    return OPAQUE


@quantity(
    "textbook",
    latex="{#1}_{#2 #3}",
    where=lambda W, i, j: (i >= 0, i < modes(W), j >= 0, j < modes(W)),
    meaning=lambda W, i, j: W.rows[int(i)][int(j)].re,
)
def rotation_entry(W: Rotation, i: Integer, j: Integer) -> RealNumber:
    """The entry in row i and column j, both counted from 0."""
    return OPAQUE


def require_small(m: int, n: int) -> None:
    if math.comb(m + n - 1, n) > AVERAGED_PATTERNS:
        raise NoMeaningError(f"no invariant of O(m) is built on more than {AVERAGED_PATTERNS} patterns")


@functools.cache
def _average(X: NamedOperator) -> NamedOperator:
    require_small(X.modes, X.photons)
    return NamedOperator(f"av({X})", X.modes, X.photons, lambda: invariant_part(X.operator))


@quantity(
    "textbook",
    "O_average",
    r"\overline{#1}",
    where=lambda X: modes(X) >= 2,
    shape=lambda X: {"modes": modes(X), "photons": photons(X)},
    meaning=_average,
)
def orthogonal_average(X: SectorOperator) -> SectorOperator:
    """The mean of O X O† over O(m), for X on a symmetric power of C^m. A grid finds it by linear algebra."""
    return OPAQUE


def is_invariant(X: Term) -> Term:
    """O(m) leaves X unchanged."""
    return equation(orthogonal_average(X), X)


def is_submatrix(U: Term, r: Term, u: Term) -> tuple[Term, ...]:
    return equation(modes(r), modes(U)), equation(modes(u), modes(U)), equation(photons(u), photons(r))


@functools.cache
def _permanent(U: Unitary, r: Occupations, u: Occupations) -> Complex:
    rows, columns = ([j for j, times in enumerate(s) for _ in range(times)] for s in (r, u))
    terms = (
        math.prod((U.rows[i][j] for i, j in zip(rows, order, strict=True)), start=Complex(1))
        for order in itertools.permutations(columns)
    )
    return sum(terms, Complex(0))


@quantity(
    "textbook",
    latex=r"\operatorname{Re}\operatorname{Per}#1[#2,#3]",
    where=is_submatrix,
    meaning=lambda U, r, u: _permanent(U, r, u).re,
)
def permanent_re(U: Network, r: Counts, u: Counts) -> RealNumber:
    """The real part of the permanent of U, with row i taken r_i times and column j taken u_j times."""
    return OPAQUE


@quantity(
    "textbook",
    latex=r"\operatorname{Im}\operatorname{Per}#1[#2,#3]",
    where=is_submatrix,
    meaning=lambda U, r, u: _permanent(U, r, u).im,
)
def permanent_im(U: Network, r: Counts, u: Counts) -> RealNumber:
    """The imaginary part of that permanent."""
    return OPAQUE
